model_examples = ['flex-backbone', 'flex-deeprmsa', 'flex-net-sim']
