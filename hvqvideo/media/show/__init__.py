"""Video on screen: the window, the player and its overlay."""
