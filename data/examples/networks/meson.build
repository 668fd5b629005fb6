model_examples = ['regional-ring', 'ring-circuits', 'national-mesh', 'continental-backbone', 'groomed-region', 'vale']
