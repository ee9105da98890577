"""What `hvqvideo` exports, and the parts that it shares with the command line, which are private."""
