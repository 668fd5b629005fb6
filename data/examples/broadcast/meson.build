model_examples = [
  'star-transmit-loss',
  'star-shared-channel',
  'star-receive-loss',
  'star-tuning-limited',
  'star-queue-lengths',
  'star-fitted-slots',
  'star-bursty-receiver',
  'star-custom-schedule',
]
