import os
import numpy as np
TUNE = np.zeros(64, np.int64)
DEF = {0:-3, 1:8, 2:2, 3:2, 4:6, 5:8, 6:10, 7:1, 8:24, 9:6, 10:43, 11:1, 12:13, 13:8, 14:4,
 20:100, 21:26, 22:5, 23:6, 24:20, 25:16, 26:24, 27:16, 28:0, 29:0, 30:6, 31:12, 32:1}
for k, v in DEF.items(): TUNE[k] = v
PY = dict(keyboost=8, cascade=0)
for kv in os.environ.get("TUNE", "").split():
    k, v = kv.split("=")
    if k.isdigit(): TUNE[int(k)] = int(v)
    else: PY[k] = eval(v)
