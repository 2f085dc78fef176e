"""What `Therapist` uses to put the stages together: the plugins, and the check of the user's choices."""
