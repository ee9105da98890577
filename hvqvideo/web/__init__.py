"""The browser's side: scripts built from web/ in the repository, the page, and their server."""
