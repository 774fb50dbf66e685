"""Reading users' tables and layers as they come, and writing files safely."""
