"""Installing the solver's packages into the user's profile, and finding them again."""
