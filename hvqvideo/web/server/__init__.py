"""What `hvqvideo serve` runs. docs/browser.md describes its limits and its messages.

A file goes out as it is, through `stored`. Live video goes from one of the `feeds` into a `backlog`, from
which each `viewer` takes frames at its own pace, and `live` carries them.
"""
