model_examples = ['regional-ring', 'national-mesh', 'continental-backbone', 'groomed-region', 'vale']
