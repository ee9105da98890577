"""Cockshott and Lambert's hierarchical vector quantization, a module for each part of their paper.

| section of the paper           | module                              |
| ------------------------------ | ----------------------------------- |
| Introduction (mean, contrast)  | normalise                           |
| Codebook searching             | cascade                             |
| The construction algorithm     | frequency, partition, construction  |
| Allocating codes               | partition                           |
| Forming the codebooks          | entries, enlarge                    |

`refine` and `shortlist` go beyond it.
"""
