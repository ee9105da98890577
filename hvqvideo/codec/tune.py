import os
import numpy as np
TUNE = np.zeros(64, np.int64)
DEF = {0:-3, 1:8, 2:4, 3:2, 4:6, 5:8, 6:10, 7:1, 8:24, 9:6, 10:43, 11:1, 12:13, 13:8, 14:4,
 20:100, 21:32, 22:5, 23:6, 24:20, 25:16, 26:16, 27:16, 28:0, 29:0, 30:6, 31:24, 32:1, 33:16, 35:6}
DEF.update({45:48,46:15,47:8,48:3,49:32,50:3,51:6,37:92,38:7,39:36,40:4,41:6,42:18,43:4,44:6,36:20,33:22,26:24,31:8,23:12,2:8,20:120,0:-5,5:5,8:20,10:27,1:0})
for k, v in DEF.items(): TUNE[k] = v
PY = dict(keyboost=11, cascade=0)
for kv in os.environ.get("TUNE", "").split():
    k, v = kv.split("=")
    if k.isdigit(): TUNE[int(k)] = int(v)
    else: PY[k] = eval(v)
