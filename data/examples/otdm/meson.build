model_examples = ['nsfnet', 'nsfnet-timeslots', 'eon-timeslots']
