"""What a plan says, as tables: flows, trees, shipments, and answers to a planner's questions."""
