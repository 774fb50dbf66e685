"""A sample of China's freight corridors: approximate, model-written places; generated freight."""
