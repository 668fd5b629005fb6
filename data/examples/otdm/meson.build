model_examples = ['nsfnet', 'nsfnet-alternates', 'nsfnet-converters', 'nsfnet-timeslots', 'eon-timeslots']
