model_examples = ['reservation-pairs', 'reservation-load', 'reservation-delay']
