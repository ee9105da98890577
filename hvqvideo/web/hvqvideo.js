// Built by `python run.py web` from web/ in hvqvideo's repository. MIT licence.
/* It includes a part of fflate:

MIT License

Copyright (c) 2026 Arjun Barrett

Permission is hereby granted, free of charge, to any person obtaining a copy
of this software and associated documentation files (the "Software"), to deal
in the Software without restriction, including without limitation the rights
to use, copy, modify, merge, publish, distribute, sublicense, and/or sell
copies of the Software, and to permit persons to whom the Software is
furnished to do so, subject to the following conditions:

The above copyright notice and this permission notice shall be included in all
copies or substantial portions of the Software.

THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR
IMPLIED, INCLUDING BUT NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY,
FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE
AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER
LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM,
OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE
SOFTWARE.
*/
import "./codebook-1.js";
import "./codebook-2.js";
import "./codebook-3.js";
// <define:BUILTIN_NUMBERS>
var define_BUILTIN_NUMBERS_default = [1, 2, 3];

// decoder/errors.ts
var FormatError = class extends Error {
  name = "FormatError";
};
var DamageError = class extends FormatError {
  name = "DamageError";
};
function tooNew(what) {
  return new FormatError(`${what}, which needs a newer hvqvideo: upgrade to read it`);
}
function unlessDamaged(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof DamageError) return void 0;
    throw error;
  }
}

// decoder/bytes.ts
var Fields = class {
  constructor(bytes, position = 0) {
    this.bytes = bytes;
    this.position = position;
  }
  bytes;
  position;
  get left() {
    return this.bytes.length - this.position;
  }
  take(count) {
    const start = this.pass(count);
    return this.bytes.subarray(start, this.position);
  }
  fixed(size = 1) {
    return littleEndian(this.bytes, this.pass(size), size);
  }
  varint(longest = 9) {
    for (let place = 0, value = 0; place < longest; place++) {
      const byte = this.fixed();
      value += (byte & 127) * 128 ** place;
      if (byte < 128) return value;
    }
    throw new DamageError("a number is too long");
  }
  pass(count) {
    if (count > this.left) throw new DamageError("a field runs past the end of its record");
    this.position += count;
    return this.position - count;
  }
};
var ByteQueue = class {
  bytes = new Uint8Array(0);
  add(more) {
    const { buffer, byteOffset, length } = this.bytes;
    const size = length + more.length;
    if (byteOffset + size <= buffer.byteLength) {
      this.bytes = new Uint8Array(buffer, byteOffset, size);
    } else {
      const grown = new Uint8Array(new ArrayBuffer(size + length), 0, size);
      grown.set(this.bytes);
      this.bytes = grown;
    }
    this.bytes.set(more, length);
  }
  /** Views of the dropped bytes stay valid. */
  drop(count) {
    this.bytes = this.bytes.subarray(count);
  }
};
function littleEndian(bytes, at, size) {
  let value = 0;
  for (let place = size - 1; place >= 0; place--) value = value * 256 + bytes[at + place];
  return value;
}
function startsLike(bytes, magic) {
  return magic.startsWith(String.fromCharCode(...bytes.subarray(0, magic.length)));
}
function fromBase64(text) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}
function crcTable(step, shift) {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte << shift;
    for (let bit = 0; bit < 8; bit++) value = step(value);
    return value;
  });
}
var CRC_32 = crcTable((value) => value >>> 1 ^ (value & 1 ? 3988292384 : 0), 0);
var CRC_16 = crcTable((value) => (value << 1 ^ (value & 32768 ? 4129 : 0)) & 65535, 8);
function crc32(bytes, start, end) {
  let crc = -1;
  for (let at = start; at < end; at++) crc = crc >>> 8 ^ CRC_32[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
function crc16(bytes, start, end) {
  let crc = 65535;
  for (let at = start; at < end; at++) crc = crc << 8 & 65535 ^ CRC_16[crc >> 8 ^ bytes[at]];
  return crc;
}
function endsInItsCrc(bytes) {
  const end = bytes.length - 4;
  return end >= 0 && crc32(bytes, 0, end) === littleEndian(bytes, end, 4);
}

// decoder/coded-frame.ts
var KEY = 1;
var REFRESH = 4;
var CARRY = 2;
var DEBLOCK = 8;
var FORMAT_2 = 128;
var SNAPSHOT = 8;
var WIDE = 128;
var HAS_EXTENT = 128;
var MAX_QP = 79;
var LONGEST_VARINT = 5;
var isRepeat = (payload) => payload.length === 1 && payload[0] === FORMAT_2;
function parseFrame(payload, tiles) {
  const fields = new Fields(payload);
  const flags = fields.fixed();
  const version = flags & FORMAT_2 ? 2 : 1;
  const lumaStrength = flags >> 4 & 7;
  if (version === 1 && lumaStrength) throw tooNew("a frame uses an unknown coding tool");
  const setup = version === 2 && !(flags & CARRY) ? fields.fixed() : 0;
  const refreshStart = flags & REFRESH ? fields.varint(LONGEST_VARINT) : 0;
  const refreshEnd = flags & REFRESH ? refreshStart + fields.varint(LONGEST_VARINT) : 0;
  if (refreshEnd > tiles || flags & KEY && flags & (CARRY | REFRESH)) {
    throw new DamageError("the frame's header is not valid");
  }
  const slices = readSlices(fields, tiles);
  return {
    version,
    key: (flags & KEY) !== 0,
    carry: (flags & CARRY) !== 0,
    deblock: (flags & DEBLOCK) !== 0,
    refreshStart,
    refreshEnd,
    lumaStrength,
    priorSet: setup & 7,
    snapshot: (setup & SNAPSHOT) !== 0,
    chromaStrength: setup >> 4 & 7,
    wide: (setup & WIDE) !== 0,
    slices,
    missingTiles: slices.reduce((missing, slice) => missing - slice.coded - slice.implied, tiles)
  };
}
function readSlices(fields, tiles) {
  const slices = [];
  for (let nextTile = 0; fields.left; ) {
    const lead = fields.fixed();
    const [first, coded, implied, size] = lead & HAS_EXTENT ? [0, 0, 0, 0].map(() => fields.varint(LONGEST_VARINT)) : [0, tiles, 0, fields.left];
    const qp = lead & ~HAS_EXTENT;
    const end = first + coded + implied;
    if (qp > MAX_QP || first < nextTile || end === first || end > tiles) {
      throw new DamageError("a slice's header is not valid");
    }
    slices.push({ qp, first, coded, implied, data: fields.take(size) });
    nextTile = end;
  }
  return slices;
}

// node_modules/fflate/esm/browser.js
var u8 = Uint8Array;
var u16 = Uint16Array;
var i32 = Int32Array;
var fleb = new u8([
  0,
  0,
  0,
  0,
  0,
  0,
  0,
  0,
  1,
  1,
  1,
  1,
  2,
  2,
  2,
  2,
  3,
  3,
  3,
  3,
  4,
  4,
  4,
  4,
  5,
  5,
  5,
  5,
  0,
  /* unused */
  0,
  0,
  /* impossible */
  0
]);
var fdeb = new u8([
  0,
  0,
  0,
  0,
  1,
  1,
  2,
  2,
  3,
  3,
  4,
  4,
  5,
  5,
  6,
  6,
  7,
  7,
  8,
  8,
  9,
  9,
  10,
  10,
  11,
  11,
  12,
  12,
  13,
  13,
  /* unused */
  0,
  0
]);
var clim = new u8([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
var freb = function(eb, start) {
  var b = new u16(31);
  for (var i2 = 0; i2 < 31; ++i2) {
    b[i2] = start += 1 << eb[i2 - 1];
  }
  var r = new i32(b[30]);
  for (var i2 = 1; i2 < 30; ++i2) {
    for (var j = b[i2]; j < b[i2 + 1]; ++j) {
      r[j] = j - b[i2] << 5 | i2;
    }
  }
  return { b, r };
};
var _a = freb(fleb, 2);
var fl = _a.b;
var revfl = _a.r;
fl[28] = 258, revfl[258] = 28;
var _b = freb(fdeb, 0);
var fd = _b.b;
var revfd = _b.r;
var rev = new u16(32768);
for (i = 0; i < 32768; ++i) {
  x = (i & 43690) >> 1 | (i & 21845) << 1;
  x = (x & 52428) >> 2 | (x & 13107) << 2;
  x = (x & 61680) >> 4 | (x & 3855) << 4;
  rev[i] = ((x & 65280) >> 8 | (x & 255) << 8) >> 1;
}
var x;
var i;
var hMap = (function(cd, mb, r) {
  var s = cd.length;
  var i2 = 0;
  var l = new u16(mb);
  for (; i2 < s; ++i2) {
    if (cd[i2])
      ++l[cd[i2] - 1];
  }
  var le = new u16(mb);
  for (i2 = 1; i2 < mb; ++i2) {
    le[i2] = le[i2 - 1] + l[i2 - 1] << 1;
  }
  var co;
  if (r) {
    co = new u16(1 << mb);
    var rvb = 15 - mb;
    for (i2 = 0; i2 < s; ++i2) {
      if (cd[i2]) {
        var sv = i2 << 4 | cd[i2];
        var r_1 = mb - cd[i2];
        var v = le[cd[i2] - 1]++ << r_1;
        for (var m = v | (1 << r_1) - 1; v <= m; ++v) {
          co[rev[v] >> rvb] = sv;
        }
      }
    }
  } else {
    co = new u16(s);
    for (i2 = 0; i2 < s; ++i2) {
      if (cd[i2]) {
        co[i2] = rev[le[cd[i2] - 1]++] >> 15 - cd[i2];
      }
    }
  }
  return co;
});
var flt = new u8(288);
for (i = 0; i < 144; ++i)
  flt[i] = 8;
var i;
for (i = 144; i < 256; ++i)
  flt[i] = 9;
var i;
for (i = 256; i < 280; ++i)
  flt[i] = 7;
var i;
for (i = 280; i < 288; ++i)
  flt[i] = 8;
var i;
var fdt = new u8(32);
for (i = 0; i < 32; ++i)
  fdt[i] = 5;
var i;
var flrm = /* @__PURE__ */ hMap(flt, 9, 1);
var fdrm = /* @__PURE__ */ hMap(fdt, 5, 1);
var max = function(a) {
  var m = a[0];
  for (var i2 = 1; i2 < a.length; ++i2) {
    if (a[i2] > m)
      m = a[i2];
  }
  return m;
};
var bits = function(d, p, m) {
  var o = p / 8 | 0;
  return (d[o] | d[o + 1] << 8) >> (p & 7) & m;
};
var bits16 = function(d, p) {
  var o = p / 8 | 0;
  return (d[o] | d[o + 1] << 8 | d[o + 2] << 16) >> (p & 7);
};
var shft = function(p) {
  return (p + 7) / 8 | 0;
};
var slc = function(v, s, e) {
  if (s == null || s < 0)
    s = 0;
  if (e == null || e > v.length)
    e = v.length;
  return new u8(v.subarray(s, e));
};
var ec = [
  "unexpected EOF",
  "invalid block type",
  "invalid length/literal",
  "invalid distance",
  "stream finished",
  "no stream handler",
  ,
  // determined by compression function
  "no callback",
  "invalid UTF-8 data",
  "invalid extra field",
  "date not in range 1980-2099",
  "filename too long",
  "stream finishing",
  "invalid zip data",
  // determined by unknown compression method
  "comment too long"
];
var err = function(ind, msg, nt) {
  var e = new Error(msg || ec[ind]);
  e.code = ind;
  if (Error.captureStackTrace)
    Error.captureStackTrace(e, err);
  if (!nt)
    throw e;
  return e;
};
var inflt = function(dat, st, buf, dict) {
  var sl = dat.length, dl = dict ? dict.length : 0, tbts = sl * 8;
  var noBuf = !buf, fst = st.i;
  var resize = noBuf || fst != 2;
  var final = st.f || 0, pos = st.p || 0, bt = st.b || 0, lm = st.l, dm = st.d, lbt = st.m, dbt = st.n;
  if (!sl || final && !lm)
    return noBuf ? new u8(0) : buf.subarray(0, st.b || 0);
  if (noBuf)
    buf = new u8(sl * 3);
  var cbuf = function(l2) {
    var bl = buf.length;
    if (l2 > bl) {
      var nbuf = new u8(Math.max(bl * 2, l2));
      nbuf.set(buf);
      buf = nbuf;
    }
  };
  do {
    if (!lm) {
      final = bits(dat, pos, 1);
      var type = bits(dat, pos + 1, 3);
      pos += 3;
      if (!type) {
        var s = shft(pos) + 4, l = dat[s - 4] | dat[s - 3] << 8, t = s + l;
        if (t > sl) {
          if (fst)
            err(0);
          break;
        }
        if (resize)
          cbuf(bt + l);
        buf.set(dat.subarray(s, Math.min(t, s + buf.length - bt)), bt);
        st.b = bt += l, st.p = pos = t * 8, st.f = final;
        continue;
      } else if (type == 1)
        lm = flrm, dm = fdrm, lbt = 9, dbt = 5;
      else if (type == 2) {
        var hLit = bits(dat, pos, 31) + 257, hcLen = bits(dat, pos + 10, 15) + 4;
        var tl = hLit + bits(dat, pos + 5, 31) + 1;
        pos += 14;
        var ldt = new u8(tl);
        var clt = new u8(19);
        for (var i2 = 0; i2 < hcLen; ++i2) {
          clt[clim[i2]] = bits(dat, pos + i2 * 3, 7);
        }
        pos += hcLen * 3;
        var clb = max(clt), clbmsk = (1 << clb) - 1;
        var clm = hMap(clt, clb, 1);
        for (var i2 = 0; i2 < tl; ) {
          var r = clm[bits(dat, pos, clbmsk)];
          pos += r & 15;
          var s = r >> 4;
          if (s < 16) {
            ldt[i2++] = s;
          } else {
            var c = 0, n = 0;
            if (s == 16)
              n = 3 + bits(dat, pos, 3), pos += 2, c = ldt[i2 - 1];
            else if (s == 17)
              n = 3 + bits(dat, pos, 7), pos += 3;
            else if (s == 18)
              n = 11 + bits(dat, pos, 127), pos += 7;
            while (n--)
              ldt[i2++] = c;
          }
        }
        var lt = ldt.subarray(0, hLit), dt = ldt.subarray(hLit);
        lbt = max(lt);
        dbt = max(dt);
        lm = hMap(lt, lbt, 1);
        dm = hMap(dt, dbt, 1);
      } else
        err(1);
      if (pos > tbts) {
        if (fst)
          err(0);
        break;
      }
    }
    if (resize)
      cbuf(bt + 131072);
    var lms = (1 << lbt) - 1, dms = (1 << dbt) - 1;
    var lpos = pos;
    for (; ; lpos = pos) {
      var c = lm[bits16(dat, pos) & lms], sym = c >> 4;
      pos += c & 15;
      if (pos > tbts) {
        if (fst)
          err(0);
        break;
      }
      if (!c)
        err(2);
      if (sym < 256)
        buf[bt++] = sym;
      else if (sym == 256) {
        lpos = pos, lm = null;
        break;
      } else {
        var add = sym - 254;
        if (sym > 264) {
          var i2 = sym - 257, b = fleb[i2];
          add = bits(dat, pos, (1 << b) - 1) + fl[i2];
          pos += b;
        }
        var d = dm[bits16(dat, pos) & dms], dsym = d >> 4;
        if (!d)
          err(3);
        pos += d & 15;
        var dt = fd[dsym];
        if (dsym > 3) {
          var b = fdeb[dsym];
          dt += bits16(dat, pos) & (1 << b) - 1, pos += b;
        }
        if (pos > tbts) {
          if (fst)
            err(0);
          break;
        }
        if (resize)
          cbuf(bt + 131072);
        var end = bt + add;
        if (bt < dt) {
          var shift = dl - dt, dend = Math.min(dt, end);
          if (shift + bt < 0)
            err(3);
          for (; bt < dend; ++bt)
            buf[bt] = dict[shift + bt];
        }
        for (; bt < end; ++bt)
          buf[bt] = buf[bt - dt];
      }
    }
    st.l = lm, st.p = lpos, st.b = bt, st.f = final;
    if (lm)
      final = 1, st.m = lbt, st.d = dm, st.n = dbt;
  } while (!final && (resize || bt < buf.length));
  return bt != buf.length && noBuf ? slc(buf, 0, bt) : buf.subarray(0, bt);
};
var et = /* @__PURE__ */ new u8(0);
var zls = function(d, dict) {
  if ((d[0] & 15) != 8 || d[0] >> 4 > 7 || (d[0] << 8 | d[1]) % 31)
    err(6, "invalid zlib data");
  if ((d[1] >> 5 & 1) == +!dict)
    err(6, "invalid zlib data: " + (d[1] & 32 ? "need" : "unexpected") + " dictionary");
  return (d[1] >> 3 & 4) + 2;
};
var Inflate = /* @__PURE__ */ (function() {
  function Inflate2(opts, cb) {
    if (typeof opts == "function")
      cb = opts, opts = {};
    this.ondata = cb;
    var dict = opts && opts.dictionary && opts.dictionary.subarray(-32768);
    this.s = { i: 0, b: dict ? dict.length : 0 };
    this.o = new u8(32768);
    this.p = new u8(0);
    if (dict)
      this.o.set(dict);
  }
  Inflate2.prototype.e = function(c) {
    if (!this.ondata)
      err(5);
    if (this.d)
      err(4);
    if (!this.p.length)
      this.p = c;
    else if (c.length) {
      var n = new u8(this.p.length + c.length);
      n.set(this.p), n.set(c, this.p.length), this.p = n;
    }
  };
  Inflate2.prototype.c = function(final) {
    this.s.i = +(this.d = final || false);
    var bts = this.s.b;
    var dt = inflt(this.p, this.s, this.o);
    this.ondata(slc(dt, bts, this.s.b), this.d);
    this.o = new u8(dt.buffer, dt.byteOffset);
    if (this.s.b > 262144) {
      var w = this.o.subarray(this.s.b - 32768, this.s.b);
      if (this.o.length > 1048575)
        this.o = new u8(524288);
      this.o.set(w), this.s.b = 32768;
    }
    this.p = slc(this.p, this.s.p / 8 | 0), this.s.p &= 7;
  };
  Inflate2.prototype.push = function(chunk, final) {
    this.e(chunk), this.c(final);
  };
  return Inflate2;
})();
var Unzlib = /* @__PURE__ */ (function() {
  function Unzlib2(opts, cb) {
    Inflate.call(this, opts, cb);
    this.v = opts && opts.dictionary ? 2 : 1;
  }
  Unzlib2.prototype.push = function(chunk, final) {
    Inflate.prototype.e.call(this, chunk);
    if (this.v) {
      if (this.p.length < 6 && !final)
        return;
      this.p = this.p.subarray(zls(this.p, this.v - 1)), this.v = 0;
    }
    if (final) {
      if (this.p.length < 4)
        err(6, "invalid zlib data");
      this.p = this.p.subarray(0, -4);
    }
    Inflate.prototype.c.call(this, final);
  };
  return Unzlib2;
})();
var td = typeof TextDecoder != "undefined" && /* @__PURE__ */ new TextDecoder();
var tds = 0;
try {
  td.decode(et, { stream: true });
  tds = 1;
} catch (e) {
}

// decoder/codebook.ts
var MissingCodebook = class extends Error {
  constructor(number) {
    super(`codebook-${number}.js has not been loaded`);
    this.number = number;
  }
  number;
};
var CLASSED = 1;
var AVERAGED = 2;
var KNOWN_FLAGS = 7;
var UNPACKING_STEP = 1024;
var builtins = /* @__PURE__ */ new Map();
function builtinCodebook(number) {
  if (!define_BUILTIN_NUMBERS_default.includes(number)) throw tooNew(`the video uses built-in codebook ${number}`);
  const text = globalThis.hvqvideoCodebooks?.[number];
  if (!text) throw new MissingCodebook(number);
  const codebook = builtins.get(number) ?? parseCodebook(fromBase64(text));
  builtins.set(number, codebook);
  return codebook;
}
function readCodebook(file) {
  if (!startsLike(file, "HVQC")) throw new FormatError("not an hvqvideo codebook");
  if (!endsInItsCrc(file))
    throw new DamageError("the codebook is cut short or corrupt: its checksum is wrong");
  return parseCodebook(file);
}
function parseCodebook(file) {
  const fields = new Fields(file, 4);
  const [version, flags, indexBits, base] = fields.take(4);
  if (version < 1 || version > 2 || flags > KNOWN_FLAGS) throw tooNew("the codebook is of an unknown kind");
  const classed = (flags & CLASSED) !== 0;
  const averaged = (flags & AVERAGED) !== 0;
  if (indexBits < 6 || indexBits > (version === 1 ? 12 : 8) || (classed ? averaged : version === 2)) {
    throw new DamageError("the codebook's header is not valid");
  }
  const shapes = (classed ? 6 : 1) << indexBits;
  const weights = version === 1 ? shapes + 3 * 468 * 16 : 8 * 588 * 16;
  const model = unpack(fields.take(fields.fixed(4)), 16 * shapes + weights + (averaged ? 1344 * shapes : 0));
  const baseModel = base ? builtinCodebook(base).model : [];
  for (let at = 0; at < Math.min(model.length, baseModel.length); at++) model[at] += baseModel[at];
  if (model.subarray(0, 16 * shapes).includes(128)) {
    throw new DamageError("the codebook has a shape that cannot be negated");
  }
  return { version, indexBits, classed, averaged, model };
}
function unpack(packed, size) {
  const model = new Uint8Array(size);
  let filled = 0;
  const stream = new Unzlib((part) => {
    model.set(part, filled);
    filled += part.length;
  });
  try {
    for (let at = 0; at < packed.length; at += UNPACKING_STEP) {
      stream.push(packed.subarray(at, at + UNPACKING_STEP), at + UNPACKING_STEP >= packed.length);
    }
  } catch {
    filled = -1;
  }
  if (filled !== size) throw new DamageError("the codebook's contents do not match its header");
  return model;
}

// decoder/header.ts
var SITINGS = ["center", "left", "topleft"];
var MATRICES = ["bt601", "bt709", "bt2020"];
var MAX_SIDE = 8192;
var NEWEST_VERSION = 2;
var CODEBOOK_TAG = 1;
var PREFIX_BYTES = 8;
function countTiles({ width, height }) {
  return Math.ceil(width / 32) * Math.ceil(height / 32);
}
function headerSize(start) {
  if (!startsLike(start, "HVQV")) throw new FormatError("not an .hvq file: it does not start with HVQV");
  if (start.length < PREFIX_BYTES) return PREFIX_BYTES;
  if (start[4] < 1 || start[4] > NEWEST_VERSION) throw tooNew(`the file is of format version ${start[4]}`);
  return PREFIX_BYTES + littleEndian(start, 5, 3) + 4;
}
function parseHeader(start) {
  const size = headerSize(start);
  if (start.length < size) {
    throw new DamageError(start.length ? "the header is cut short or corrupt" : "the file is empty");
  }
  if (!endsInItsCrc(start.subarray(0, size)))
    throw new DamageError("the header is corrupt: its checksum is wrong");
  const fields = new Fields(start.subarray(PREFIX_BYTES, size - 4));
  const format = readFormat(fields);
  const number = fields.varint();
  const carried = readExtensions(fields);
  if (!number === !carried) throw new FormatError("the header must either name a codebook or carry one");
  return { format, codebook: carried ? readCodebook(carried) : builtinCodebook(number) };
}
function readFormat(fields) {
  const [width, height, frames, seconds, across, down, colour] = Array.from(
    { length: 7 },
    () => fields.varint()
  );
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
    throw new FormatError(`the video is ${width}x${height}, but each side must be from 1 to ${MAX_SIDE}`);
  }
  const terms = across || down ? [frames, seconds, across, down] : [frames, seconds];
  if (terms.some((term) => term < 1 || term >= 2 ** 31)) {
    throw new FormatError("the frame rate or pixel aspect is out of range");
  }
  const siting = SITINGS[colour & 3];
  const matrix = MATRICES[colour >> 2 & 3];
  if (!siting || !matrix || colour >= 32) throw tooNew(`the video has colour description ${colour}`);
  const aspect = across ? across / down : 1;
  return { width, height, fps: frames / seconds, aspect, siting, matrix, fullRange: colour >= 16 };
}
function readExtensions(fields) {
  let carried;
  while (fields.left) {
    const tag = fields.varint();
    const content = fields.take(fields.varint());
    if (tag === CODEBOOK_TAG) carried = content;
    else if (tag % 2) throw tooNew(`the file uses feature ${tag}`);
  }
  return carried;
}

// decoder/kernels.ts
var compiled;
function newKernels() {
  try {
    compiled ??= new WebAssembly.Module(fromBase64("AGFzbQEAAAABTgtgA39/fwBgBX9/f39/AGABfwF/YAh/f39/f39/fwBgAABgBH9/f38AYAJ/fwBgBn9/f39/fwF/YAd/f39/f39/AGAFfHx/f38AYAF/AAMYFwEHAwACAAQAAgUFAggBAQAGAwAEBgkKBQMBAAEGjwI2fwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC34BQgALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC34BQgALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALB6gBDQxyZXNlcnZlU3RhdGUADwtkZWNvZGVTbGljZQARDGNvbmNlYWxUaWxlcwASC2ZpbmlzaEZyYW1lABAJc2V0Q29sb3VyABUJd3JpdGVSZ2JhABQLZ3Vlc3NNb3Rpb24AEwdyZXNlcnZlAAsJdGFrZU1vZGVsAAoLd3JpdGVPdXRwdXQACQpsaXN0TGVhdmVzAAgKc3RhcnRGcmFtZQAHBm1lbW9yeQIACAEGDAELCo62ARf7BAIHfwF7IAJBCHFBAEchCiMBIAFBA3VsIABBA3VqIggjCWohBSMBIQlBASACQQNxQQFrdCEGIAL9DyEMA0AgBiAHSgRAIAZBEEYEQCAFIAz9CwQABSAGQQhGBEAgBSAM/VsDAAAFIAZBBEYEQCAFIAz9WgIAAAUgBkECRgRAIAUgDP1ZAQAABSAFIAz9WAAAAAsLCwsgBSAJaiEFIAdBAWohBwwBCwsjCiAIQQJ0aiEFIwFBAnQhCSAGQQJ0IQggA/0RIQxBACEHA0AgBiAHSgRAIAhBEEYEQCAFIAz9CwQABSAIQQhGBEAgBSAM/VsDAAAFIAhBBEYEQCAFIAz9WgIAAAUgCEECRgRAIAUgDP1ZAQAABSAFIAz9WAAAAAsLCwsgBSAJaiEFIAdBAWohBwwBCwtBACEFA0AgBUEDSARAIAAjAyAFQSRsaiIHKAIAIgl1IQYgASAJdSEIIAJBA3EgCWshCSAKBEAgByAGIAhBBCAJdCACQQR1EA0FIAcgBiAIQQQgCXQgAxAOCyAEQX9GBEAgBygCHCAHKAIgIgsgCEECdWxqIAZBAnVBAXRqIQZBASAJdCIJQQF0IQggCUEBayAKQQV0Qf8BIxsjGiAHKAIAG0EEdSIHIAdB/wFOG0EIdHJy/RAhDEEAIQcDQCAHIAlIBEAgCEEQRgRAIAYgDP0LBAAFIAhBCEYEQCAGIAz9WwMAAAUgCEEERgRAIAYgDP1aAgAABSAIQQJGBEAgBiAM/VkBAAAFIAYgDP1YAAAACwsLCyAGIAtqIQYgB0EBaiEHDAELCwVBBUEEIAcgBiAIIAkgCiAEEAEbIQQLIAVBAWohBQwBCwsL+BUDB38EewF+IAAoAhwgACgCICACQQJ1bGogAUECdUEBdGohCSAEQQZsIAVqQQJ0IANqQQdsQYQBaiEFIAEgACgCACILdEEBayIHIAIgC3QiBnJBAE4EfyMNIwIgBkEFdWwgB0EFdWpMBUEACwRAQQEgCUECay8BACIIQRhxQQN2IgcgBxshBiAFIAcgBiAGQQJqQQEgA3RBAWsiByAIQQdxIgZIGyAGIAdGG2ohBQsjLSABIAt0IgcgAiALdEEBayIGckEATgR/Iw0jAiAGQQV1bCAHQQV1akwFQQALBH9BASAJIAAoAiBrLwEAIgZBGHFBA3YiCSAJGyEHIAUgCSAHIAdBAmpBASADdEEBayIJIAZBB3EiB0gbIAcgCUYbagUgBQtBBXRqIgX9AAQAIg0jFkEPdEH//wFqIxRu/RAiDv00IhAgBf0ABBAiDyAO/TQiDv1l/WRpIglBAXQgBWoiB0ECay8BAEH//wFxIQYjFCAHLwEAbEEPdiAGIxRsQQ92IgZrIghnQRBrIQcgCCAHdCQUIwVCMIhCECAHrSIRfYinIxYgBmsgB3RyJBYjBSARhiQFIwYgB2skBiMGQRBIBEADQCMGQThMBEAjDiMkSARAIw4iB0EBaiQOIwUgBzEAAEI4IwasfYaEJAULIwZBCGokBgwBCwsLIAUgDf0MAQACAAMABAAFAAYABwAIAP0M8H/wf/B/8H/wf/B/8H/wfyAQ/U/9jgEgDf2RAUEG/YwB/Y4B/QsEACAFIA/9DAkACgALAAwADQAOAA8AEAD9DPB/8H/wf/B/8H/wf/B/8H8gDv1P/Y4BIA/9kQFBBv2MAf2OAf0LBBAgCUEORiADQQBKcQRAQQIgA3QhB0EDQQAgCxshC0EAIQUDQCAFQQRIBEAgACABIAVBAXEgB2xqIAIgBUEBdSAHbGogA0EBayAEIAsQARogBUEBaiEFDAELCwUgCUUgCUEORnIEQCAAKAIcIAAoAiAiBSACQQJ1bGogAUECdUEBdGohAUEBIAN0IgNBAXQhAiADQQFrIARBBXRB/wEjGyMaIAAoAgAbQQR1IgAgAEH/AU4bQQh0cnL9ECENQQAhAANAIAAgA0gEQCACQRBGBEAgASAN/QsEAAUgAkEIRgRAIAEgDf1bAwAABSACQQRGBEAgASAN/VoCAAAFIAJBAkYEQCABIA39WQEAAAUgASAN/VgAAAALCwsLIAEgBWohASAAQQFqIQAMAQsLBSAJQQ9GBH8jLUHgEGoiB/0ABAAiDSMWQQ90Qf//AWojFG79ECIO/TQiECAH/QAEECIPIA79NCIO/WX9ZGkiBUEBdCAHaiIGQQJrLwEAQf//AXEhCCMUIAYvAQBsQQ92IAgjFGxBD3YiCGsiCmdBEGshBiAKIAZ0JBQjBUIwiEIQIAatIhF9iKcjFiAIayAGdHIkFiMFIBGGJAUjBiAGayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIGQQFqJA4jBSAGMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgByAN/QwBAAIAAwAEAAUABgAHAAgA/Qzwf/B/8H/wf/B/8H/wf/B/IBD9T/2OASAN/ZEBQQb9jAH9jgH9CwQAIAcgD/0MCQAKAAsADAANAA4ADwAQAP0M8H/wf/B/8H/wf/B/8H/wfyAO/U/9jgEgD/2RAUEG/YwB/Y4B/QsEEEExIAVBwCpqLQAAIgcEfyAFQQF0QaAqai8BAAJ/IwRFBEAjFkEPdEH//wFqIxRuQQ8gB2siBXYiByAFdCEGIxQgB0EBaiAFdGxBD3YgBiMUbEEPdiIGayIIZ0EQayEFIAggBXQkFCMFQjCIQhAgBa0iEX2IpyMWIAZrIAV0ciQWIwUgEYYkBSMGIAVrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgVBAWokDiMFIAUxAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyAHDAELIw8gB0gEQANAIw9BOEwEQCMYIyxKBEAjGEEBayQYIxcjGDEAACMPrIaEJBcLIw9BCGokDwwBCwsLIxenQQEgB3RBAWtxIxcgB6yIJBcjDyAHayQPC2oFIAULQQ5qIgUgBUExThsFIAkLIgdBAXEEfyMtIARBAXQgC2pBAnRBxABqIANqQQV0aiIG/QAEACINIxZBD3RB//8BaiMUbv0QIg79NCIQIAb9AAQQIg8gDv00Ig79Zf1kaSIFQQF0IAZqIghBAmsvAQBB//8BcSEKIxQgCC8BAGxBD3YgCiMUbEEPdiIKayIMZ0EQayEIIAwgCHQkFCMFQjCIQhAgCK0iEX2IpyMWIAprIAh0ciQWIwUgEYYkBSMGIAhrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIghBAWokDiMFIAgxAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyAGIA39DAEAAgADAAQABQAGAAcACAD9DPB/8H/wf/B/8H/wf/B/8H8gEP1P/Y4BIA39kQFBBv2MAf2OAf0LBAAgBiAP/QwJAAoACwAMAA0ADgAPABAA/Qzwf/B/8H/wf/B/8H/wf/B/IA79T/2OASAP/ZEBQQb9jAH9jgH9CwQQIAVBwCpqLQAAIgYEfyAFQQF0QaAqai8BAAJ/IwRFBEAjFkEPdEH//wFqIxRuQQ8gBmsiBXYiBiAFdCEIIxQgBkEBaiAFdGxBD3YgCCMUbEEPdiIIayIKZ0EQayEFIAogBXQkFCMFQjCIQhAgBa0iEX2IpyMWIAhrIAV0ciQWIwUgEYYkBSMGIAVrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgVBAWokDiMFIAUxAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyAGDAELIw8gBkgEQANAIw9BOEwEQCMYIyxKBEAjGEEBayQYIxcjGDEAACMPrIaEJBcLIw9BCGokDwwBCwsLIxenQQEgBnRBAWtxIxcgBqyIJBcjDyAGayQPC2oFIAULQQFqIggEfyAIQQACfyMERQRAIxZBD3RB//8BaiMUbkEOdiIGQQ50IQUjFCAGQQFqQQ50bEEPdiAFIxRsQQ92IgprIgxnQRBrIQUgDCAFdCQUIwVCMIhCECAFrSIRfYinIxYgCmsgBXRyJBYjBSARhiQFIwYgBWskBiMGQRBIBEADQCMGQThMBEAjDiMkSARAIw4iBUEBaiQOIwUgBTEAAEI4IwasfYaEJAULIwZBCGokBgwBCwsLIAYMAQsjD0EATARAA0AjD0E4TARAIxgjLEoEQCMYQQFrJBgjFyMYMQAAIw+shoQkFwsjD0EIaiQPDAELCwsjF6dBAXEjF0IBiCQXIw9BAWskDwtrIgVzIAVrBUEACwVBAAshBSAAKAIQIAAoAgwiBiACbGogAWogBiADIAQjGyMaIAsbIAUgB0EBdSIFEAwgACgCHCAAKAIgIgcgAkECdWxqIAFBAnVBAXRqIQFBASADdCIDQQF0IQIgA0EBa0ECIAUgBUECThtBAWpBA3QgBEEFdHJB/wEjGyMaIAAoAgAbQQR1IgAgAEH/AU4bQQh0cnL9ECENQQAhAANAIAAgA0gEQCACQRBGBEAgASAN/QsEAAUgAkEIRgRAIAEgDf1bAwAABSACQQRGBEAgASAN/VoCAAAFIAJBAkYEQCABIA39WQEAAAUgASAN/VgAAAALCwsLIAEgB2ohASAAQQFqIQAMAQsLCwsgCQuKCAIGfwl7IAQgB2pBAWsgBCAGGyELIAIgAiAHQQJtQQFrIg0gA2xqIAYbIQwDQCAEIApKBEAgBQRAIAogDGohCUGICEHICCAHQQhGGyICIAUgB2wiCEEBdGr9CAEAIQ8gCEEBakEBdCACav0IAQAhECAIQQJqQQF0IAJq/QgBACERIAhBA2pBAXQgAmr9CAEAIRIgB0EEayAIakEBdCACav0IAQAhEyAHQQNrIAhqQQF0IAJq/QgBACEUIAdBAmsgCGpBAXQgAmr9CAEAIRUgB0EBayAIakEBdCACav0IAQAhFkEAIQIDQCACIAtIBEAgCf0CAAAgD/2VASAJ/QIAASAQ/ZUB/Y4BIAn9AgACIBH9lQEgCf0CAAMgEv2VAf2OAf2OASEOIAJBBHRBkBhqIAdBCEYEeyAOIAlBBGoiCP0CAAAgE/2VASAI/QIAASAU/ZUB/Y4BIAj9AgACIBX9lQEgCP0CAAMgFv2VAf2OAf2OAf2OAQUgDgv9CwQAIAJBAWohAiADIAlqIQkMAQsLBSAKIAxqIA1qIQlBACECA0AgAiALSARAIAJBBHRBkBhqIAn9AgAAQQb9iwH9CwQAIAJBAWohAiADIAlqIQkMAQsLCyAGBEAgACAKaiEJQYgIQcgIIAdBCEYbIgIgBiAHbCIIQQF0av0IAQBBCP2LASEPIAhBAWpBAXQgAmr9CAEAQQj9iwEhECAIQQJqQQF0IAJq/QgBAEEI/YsBIREgCEEDakEBdCACav0IAQBBCP2LASESIAdBBGsgCGpBAXQgAmr9CAEAQQj9iwEhEyAHQQNrIAhqQQF0IAJq/QgBAEEI/YsBIRQgB0ECayAIakEBdCACav0IAQBBCP2LASEVIAdBAWsgCGpBAXQgAmr9CAEAQQj9iwEhFkEAIQIDQCACIARIBEAgAkEEdEGQGGoiCP0ABAAgD/2CASAI/QAEECAQ/YIB/Y4BIAj9AAQgIBH9ggEgCP0ABDAgEv2CAf2OAf2OAf0MEAAQABAAEAAQABAAEAAQAP2OASEOIAdBCEYEeyAOIAhBQGsiCP0ABAAgE/2CASAI/QAEECAU/YIB/Y4BIAj9AAQgIBX9ggEgCP0ABDAgFv2CAf2OAf2OAf2OAQUgDgtBBf2MASIOIA79ZiEOIARBBEYEQCAJIA79WgIAAAUgCSAO/VsDAAALIAJBAWohAiABIAlqIQkMAQsLBSAAIApqIQJBACEJA0AgBCAJSgRAIAlBBHRBkBhq/QAEAP0MIQAhACEAIQAhACEAIQAhAP2OAUEG/YwBIg4gDv1mIQ4gBEEERgRAIAIgDv1aAgAABSACIA79WwMAAAsgCUEBaiEJIAEgAmohAgwBCwsLIApBCGohCgwBCwsLPAECf0ECIAJ0IQQDQCADQQRIBEAgACADQQFxIARsaiABIANBAXUgBGxqIAJBAWsQBSADQQFqIQMMAQsLC90OAwV/AX4EeyMtQcAPaiIC/QAEACIIIxZBD3RB//8BaiMUbv0QIgf9NCIKIAL9AAQQIgkgB/00Igf9Zf1kaSIBQQF0IAJqIgNBAmsvAQBB//8BcSEEIxQgAy8BAGxBD3YgBCMUbEEPdiIEayIFZ0EQayEDIAUgA3QkFCMFQjCIQhAgA60iBn2IpyMWIARrIAN0ciQWIwUgBoYkBSMGIANrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgNBAWokDiMFIAMxAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyACIAj9DAEAAgADAAQABQAGAAcACAD9DPB/8H/wf/B/8H/wf/B/8H8gCv1P/Y4BIAj9kQFBBv2MAf2OAf0LBAAgAiAJ/QwJAAoACwAMAA0ADgAPABAA/Qzwf/B/8H/wf/B/8H/wf/B/IAf9T/2OASAJ/ZEBQQb9jAH9jgH9CwQQIAFBwCpqLQAAIgIEfyABQQF0QaAqai8BAAJ/IwRFBEAjFkEPdEH//wFqIxRuQQ8gAmsiAXYiAiABdCEDIxQgAkEBaiABdGxBD3YgAyMUbEEPdiIDayIEZ0EQayEBIAQgAXQkFCMFQjCIQhAgAa0iBn2IpyMWIANrIAF0ciQWIwUgBoYkBSMGIAFrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgFBAWokDiMFIAExAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyACDAELIw8gAkgEQANAIw9BOEwEQCMYIyxKBEAjGEEBayQYIxcjGDEAACMPrIaEJBcLIw9BCGokDwwBCwsLIxenQQEgAnRBAWtxIxcgAqyIJBcjDyACayQPC2oFIAELIgMEfyADQQACfyMERQRAIxZBD3RB//8BaiMUbkEOdiICQQ50IQEjFCACQQFqQQ50bEEPdiABIxRsQQ92IgRrIgVnQRBrIQEgBSABdCQUIwVCMIhCECABrSIGfYinIxYgBGsgAXRyJBYjBSAGhiQFIwYgAWskBiMGQRBIBEADQCMGQThMBEAjDiMkSARAIw4iAUEBaiQOIwUgATEAAEI4IwasfYaEJAULIwZBCGokBgwBCwsLIAIMAQsjD0EATARAA0AjD0E4TARAIxgjLEoEQCMYQQFrJBgjFyMYMQAAIw+shoQkFwsjD0EIaiQPDAELCwsjF6dBAXEjF0IBiCQXIw9BAWskDwtrIgFzIAFrBUEACyIBQR91IQIgACABakH//wNxIy0gAUEAR0E/aiABIAJqIAJzQQNKakEFdGoiAv0ABAAiCCMWQQ90Qf//AWojFG79ECIH/TQiCiAC/QAEECIJIAf9NCIH/WX9ZGkiAUEBdCACaiIDQQJrLwEAQf//AXEhBCMUIAMvAQBsQQ92IAQjFGxBD3YiBGsiBWdBEGshAyAFIAN0JBQjBUIwiEIQIAOtIgZ9iKcjFiAEayADdHIkFiMFIAaGJAUjBiADayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIDQQFqJA4jBSADMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgAiAI/QwBAAIAAwAEAAUABgAHAAgA/Qzwf/B/8H/wf/B/8H/wf/B/IAr9T/2OASAI/ZEBQQb9jAH9jgH9CwQAIAIgCf0MCQAKAAsADAANAA4ADwAQAP0M8H/wf/B/8H/wf/B/8H/wfyAH/U/9jgEgCf2RAUEG/YwB/Y4B/QsEECABQcAqai0AACICBH8gAUEBdEGgKmovAQACfyMERQRAIxZBD3RB//8BaiMUbkEPIAJrIgF2IgIgAXQhAyMUIAJBAWogAXRsQQ92IAMjFGxBD3YiA2siBGdBEGshASAEIAF0JBQjBUIwiEIQIAGtIgZ9iKcjFiADayABdHIkFiMFIAaGJAUjBiABayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIBQQFqJA4jBSABMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgAgwBCyMPIAJIBEADQCMPQThMBEAjGCMsSgRAIxhBAWskGCMXIxgxAAAjD6yGhCQXCyMPQQhqJA8MAQsLCyMXp0EBIAJ0QQFrcSMXIAKsiCQXIw8gAmskDwtqBSABCyIDBH8gA0EAAn8jBEUEQCMWQQ90Qf//AWojFG5BDnYiAkEOdCEBIxQgAkEBakEOdGxBD3YgASMUbEEPdiIEayIFZ0EQayEBIAUgAXQkFCMFQjCIQhAgAa0iBn2IpyMWIARrIAF0ciQWIwUgBoYkBSMGIAFrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgFBAWokDiMFIAExAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyACDAELIw9BAEwEQANAIw9BOEwEQCMYIyxKBEAjGEEBayQYIxcjGDEAACMPrIaEJBcLIw9BCGokDwwBCwsLIxenQQFxIxdCAYgkFyMPQQFrJA8LayIBcyABawVBAAsgAEEQdWpBEHRyC6kXAwt/BHsBfkEEIAJ0IgcjAygCBCAAayIFIwMoAgggAWsiAyADIAVKGyIFSgRAIAVBAEoEQCAAIAEgAhADCw8LIAAgB2ohBSABQR9xQQBHIgMEfyAFQR9xRSAAIAFxIAdxQQBHcgUgAwtFIgMEQCAFIwMoAgRIIQMLIAMEQCABQQFrIgMgBXJBAE4EfyMNIwIgA0EFdWwgBUEFdWpMBUEACyEDCyAAQQFrIgUgAXJBAE4EfyMNIwIgAUEFdWwgBUEFdWpMBUEACyABQQFrIgUgAHJBAE4EfyMNIwIgBUEFdWwgAEEFdWpMBUEAC0EBdHIgAEEBayIFIAFBAWsiCXJBAE4EfyMNIwIgCUEFdWwgBUEFdWpMBUEAC0ECdHIgA0EAR0EDdHIiCUEBcQR/IwkjASABQQN1bCAAQQFrQQN1amotAAAFQQMLIgpBDHFBAEcgCUECcQR/IwkjASABQQFrQQN1bCAAQQN1amotAAAFQQMLIgtBDHFBAEdqIQUjLSMZBH9BBAVBAyAFIAogC3JBCHEbC0EDbCACakEBa0EDbCAKQQNxIAJIaiALQQNxIAJIakEFdGoiA/0ABAAiDyMWQQ90Qf//AWojFG79ECIO/TQiESAD/QAEECIQIA79NCIO/WX9ZGkiBUEBdCADaiIEQQJrLwEAQf//AXEhBiMUIAQvAQBsQQ92IAYjFGxBD3YiBmsiCGdBEGshBCAIIAR0JBQjBUIwiEIQIAStIhJ9iKcjFiAGayAEdHIkFiMFIBKGJAUjBiAEayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIEQQFqJA4jBSAEMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgAyAP/QwBAAIAAwAEAAUABgAHAAgA/Qzwf/B/8H/wf/B/8H/wf/B/IBH9T/2OASAP/ZEBQQb9jAH9jgH9CwQAIAMgEP0MCQAKAAsADAANAA4ADwAQAP0M8H/wf/B/8H/wf/B/8H/wfyAO/U/9jgEgEP2RAUEG/YwB/Y4B/QsEECMlBH9BAAUgBUEISAR/QQEFIAVBDk5BACMEGwsLBEAjLUHAEGoiBP0ABAAiDyMWQQ90Qf//AWojFG79ECIO/TQiESAE/QAEECIQIA79NCIO/WX9ZGkiA0EBdCAEaiIGQQJrLwEAQf//AXEhCCMUIAYvAQBsQQ92IAgjFGxBD3YiCGsiDGdBEGshBiAMIAZ0JBQjBUIwiEIQIAatIhJ9iKcjFiAIayAGdHIkFiMFIBKGJAUjBiAGayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIGQQFqJA4jBSAGMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgBCAP/QwBAAIAAwAEAAUABgAHAAgA/Qzwf/B/8H/wf/B/8H/wf/B/IBH9T/2OASAP/ZEBQQb9jAH9jgH9CwQAIAQgEP0MCQAKAAsADAANAA4ADwAQAP0M8H/wf/B/8H/wf/B/8H/wfyAO/U/9jgEgEP2RAUEG/YwB/Y4B/QsEEEHPACADQcAqai0AACIEBH8gA0EBdEGgKmovAQACfyMERQRAIxZBD3RB//8BaiMUbkEPIARrIgN2IgQgA3QhBiMUIARBAWogA3RsQQ92IAYjFGxBD3YiBmsiCGdBEGshAyAIIAN0JBQjBUIwiEIQIAOtIhJ9iKcjFiAGayADdHIkFiMFIBKGJAUjBiADayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIDQQFqJA4jBSADMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgBAwBCyMPIARIBEADQCMPQThMBEAjGCMsSgRAIxhBAWskGCMXIxgxAAAjD6yGhCQXCyMPQQhqJA8MAQsLCyMXp0EBIAR0QQFrcSMXIASsiCQXIw8gBGskDwtqBSADCyIGBH8gBkEAAn8jBEUEQCMWQQ90Qf//AWojFG5BDnYiBEEOdCEDIxQgBEEBakEOdGxBD3YgAyMUbEEPdiIIayIMZ0EQayEDIAwgA3QkFCMFQjCIQhAgA60iEn2IpyMWIAhrIAN0ciQWIwUgEoYkBSMGIANrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgNBAWokDiMFIAMxAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyAEDAELIw9BAEwEQANAIw9BOEwEQCMYIyxKBEAjGEEBayQYIxcjGDEAACMPrIaEJBcLIw9BCGokDwwBCwsLIxenQQFxIxdCAYgkFyMPQQFrJA8LayIDcyADawVBAAsjHmoiAyADQc8AThsiA0EAIANBAE4bIgMkHiADQQdxQYAIai0AACADQQN1dCQaIANBBWsiA0EAIANBAEobIgNBB3FBgAhqLQAAIANBA3V0JBtBASQlCyAFRSACQQFKcQRAIAAgASACEAMFQQEgBUECSCMZGwRAIAAgASMtIApBCHEEfyAKQQR1BSALQQR1QRAgC0EIcRsLQS1qQQV0aiIA/QAEACIPIxZBD3RB//8BaiMUbv0QIg79NCIRIAD9AAQQIhAgDv00Ig79Zf1kaSIFQQF0IABqIgFBAmsvAQBB//8BcSEDIxQgAS8BAGxBD3YgAyMUbEEPdiIDayIHZ0EQayEBIAcgAXQkFCMFQjCIQhAgAa0iEn2IpyMWIANrIAF0ciQWIwUgEoYkBSMGIAFrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgFBAWokDiMFIAExAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyAAIA/9DAEAAgADAAQABQAGAAcACAD9DPB/8H/wf/B/8H/wf/B/8H8gEf1P/Y4BIA/9kQFBBv2MAf2OAf0LBAAgACAQ/QwJAAoACwAMAA0ADgAPABAA/Qzwf/B/8H/wf/B/8H/wf/B/IA79T/2OASAQ/ZEBQQb9jAH9jgH9CwQQIAJBCHIgBUEEdHJBAEEBEAAFQQAhA0HgxAD9DAAAAAAAAAAAAAAAAAAAAAD9CwQAQQAkByAJQQFxBEACQCMBIAEgB2pBAWtBA3VsIABBAWtBA3VqIgQjCWotAABBCHENACMKIARBAnRqKAIAIQQDQCADIwdIBEAgBCADQQJ0QeDEAGooAgBGDQIgA0EBaiEDDAELCyMHIgNBAWokByADQQJ0QeDEAGogBDYCAAsLIAlBAnEEQAJAIwEgAUEBa0EDdWwgACAHakEBa0EDdWoiAyMJai0AAEEIcQ0AIwogA0ECdGooAgAhBEEAIQMDQCADIwdIBEAgBCADQQJ0QeDEAGooAgBGDQIgA0EBaiEDDAELCyMHIgNBAWokByADQQJ0QeDEAGogBDYCAAsLIAlBCHEEQAJAIwEgAUEBa0EDdWwgACAHakEDdWoiAyMJai0AAEEIcQ0AIwogA0ECdGooAgAhB0EAIQMDQCADIwdIBEAgByADQQJ0QeDEAGooAgBGDQIgA0EBaiEDDAELCyMHIgNBAWokByADQQJ0QeDEAGogBzYCAAsFIAlBBHEEQAJAIwEgAUEBa0EDdWwgAEEBa0EDdWoiAyMJai0AAEEIcQ0AIwogA0ECdGooAgAhB0EAIQMDQCADIwdIBEAgByADQQJ0QeDEAGooAgBGDQIgA0EBaiEDDAELCyMHIgNBAWokByADQQJ0QeDEAGogBzYCAAsLCyAFQQNxQQJ0QeDEAGooAgAhAyAAIAEgAkEEQQAgBUEESAR/QQAgBUECdEHYxABqKAIAIgAgAEGAgICAAk5BACMEGxsQBCEDQQEFIAVBCEgEf0ECBSAFQQ9GQQAjBBsEfwJAA0AgDSMHSARAIA1BAnRB4MQAaigCACIAQYCAgIACTkEAIwQbDQIgDUEBaiENDAELC0GAgICABCEACyAAEAQhA0EBBSAFQQxOQQAjBBsEf0GAgICABCEDQQJBfyAFQQ5GGwVBfwsLCwsiAEF/RxtyIAMgABAACwsLCABB2MUAJAALEQAgAEEARyQdIAEkCyACJBELrgEBBn8jAyEFA0AgAiMQSARAQQAhAQNAIAEjCEgEQCAFKAIcIAUoAiAgAkECdWxqIAFBAnVBAXRqLwEAQQdxIgYgASACckECdXFFBEAgACADQQN0aiIEIAE7AQAgBCACOwECIAQgBkECdEEEajsBBCAEIwkjASACQQN1bCABQQN1amotAABBDHFBAnY7AQYgA0EBaiEDCyABQQRqIQEMAQsLIAJBBGohAgwBCwsgAwvEBQIOfw57A0AgCEEDSARAIwMgCEEkbGoiDigCACIEIwhqIAR1IQwjECAEaiAEdSEQIAIgASAIG0GQxQBqLQAAIQlBACEKA0AgCiAQSARAIA4oAhQgDigCDCIEIApsaiEPIAkEQEEAIQUgCf0PIRtBgDxBgNAAIAMbIAlt/RAhHEGAJiAJbf0QIR0DQCAFIAxIBEAgBSAPaiIL/QAEACIS/Qz/AP8A/wD/AP8A/wD/AP8A/U4hFSASQQj9jQEhFkEBIQYDQCAGQQNBASADG0wEQP0MAAAAAAAAAAAAAAAAAAAAACEY/QwAAAAAAAAAAAAAAAAAAAAAIRlBACENIAYhBwNAIA1BAkgEQCAbIAsgB2v9AAQAIhQgEv1zIBIgFP1z/VD9cyASIAcgC2r9AAQAIhf9cyAXIBL9c/1Q/XMhGiAYIBQgEv1xIh5BCP2LAUEI/YwBIBogFCALIAdBAXQiEWv9AAQAIhP9cyATIBT9c/1Q/XMiH/0M/wD/AP8A/wD/AP8A/wD/AP1O/ZUBIBcgEv1xIhRBCP2LAUEI/YwBIBogFyALIBFq/QAEACIT/XMgEyAX/XP9UP1zIhP9DP8A/wD/AP8A/wD/AP8A/wD9Tv2VAf2OAf2OASEYIBkgHkEI/YwBIB9BCP2NAf2VASAUQQj9jAEgE0EI/Y0B/ZUB/Y4B/Y4BIRkgDUEBaiENIAQgB2whBwwBCwsgFSAYIBwgHSAGQQFGGyIT/YIB/Y4BIRUgFiAZIBP9ggH9jgEhFiAGQQJqIQYMAQsLIAAgBWogFSAV/WYgFiAW/Wb9DQAQARECEgMTBBQFFQYWBxf9CwQAIAVBEGohBQwBCwsFQQAhBANAIAQgDEgEQCAAIARqIAQgD2r9AAQA/QsEACAEQRBqIQQMAQsLCyAKQQFqIQogACAMaiEADAELCyAIQQFqIQgMAQsLC9UEAgh/An4gASQfIAJBAEciBCQgIAAkKyAAQQZBASACGyIHQQEgAXQiCGxBBHRqIQAjBEUEQCAIIAR0JBUjAEEPakFwcSIBIxUgB0EBdGxqQUBrJAAjAEEQdUEBaj8AayIEQQBKBH8gBEAAQQBIBUEACwRAAAsgASQiQQAhAQNAIAEgB0gEQCMiIxUgAUEBdGxqIQojFSEGIAJBAEchCUEAIQVBACEEQgAhDEIAIQ0DQCAFIAZIBEAgDCAAIAUgCXVqLQAAIgtBD3FBEGogC0EEdnSsfCEMIAVBAWohBQwBCwsDQCAEIAZIBEAgCiAEQQF0aiANIAAgBCAJdWotAAAiBUEPcUEQaiAFQQR2dKx8Ig1CgIACIAasfX4gDH+nIARqQQFqOwEAIARBAWohBAwBCwsgAUEBaiEBIAAgCGohAAwBCwsLQcwEQdQDIwQbIgVBBXQkHCMAQQ9qQXBxIgFBCEEDIwQbIgYjHGxqQUBrJAAjAEEQdUEBaj8AayICQQBKBH8gAkAAQQBIBUEACwRAAAsgASQjQQAhAQNAIAEgBSAGbEgEQCMjIAFBBXRqIQdBACEEQQAhAkIAIQxCACENA0AgBEEQSARAIAwgACAEai0AACIIQQ9xQRBqIAhBBHZ0rHwhDCAEQQFqIQQMAQsLA0AgAkEQSARAIAcgAkEBdGogDSAAIAJqLQAAIgRBD3FBEGogBEEEdnSsfCINQvD/AX4gDH+nIAJqQQFqOwEAIAJBAWohAgwBCwsgAUEBaiEBIABBEGohAAwBCwsgAEEAIAMbJCELOQEBfyAAIwBBD2pBcHEiAGpBQGskACMAQRB1QQFqPwBrIgFBAEoEfyABQABBAEgFQQALBEAACyAAC8gWAw1/B3sBfiACQQBKIhEgA0EBdGohEiMhQQBHIg4EQCARIQ4LQQQgAnQiDSANbEEQIA4bIRBBAEH//wEgBUEfdSIHIAVqIAdzIARsQQEgAnRqIAJBAWp1IgcgB0H//wFOGyIHayAHIAVBAEgb/RAhFEEAIQUDQCAFIBBIBEAgBUEBdEHgNGogFP0LBAAgBUEIaiEFDAELCwNAIAYgC0oEQCMgBH8gEUEEQQIgA0EBdGsgCxtqBUEACyETIwQEQCMtIAsEf0EIIAkgCUEIThtBA2xBAyAGIAtrIgUgBUEDThtqQQJqBUEGIAYgBkEGThtBAWsLIBJBHmxB1ANqakEFdGoiBf0ABAAiFCMWQQ90Qf//AWojFG79ECIW/TQiFyAF/QAEECIVIBb9NCIW/WX9ZGkiCUEBdCAFaiIHQQJrLwEAQf//AXEhCCMUIAcvAQBsQQ92IAgjFGxBD3YiCGsiCmdBEGshByAKIAd0JBQjBUIwiEIQIAetIht9iKcjFiAIayAHdHIkFiMFIBuGJAUjBiAHayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIHQQFqJA4jBSAHMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgBSAU/QwBAAIAAwAEAAUABgAHAAgA/Qzwf/B/8H/wf/B/8H/wf/B/IBf9T/2OASAU/ZEBQQb9jAH9jgH9CwQAIAUgFf0MCQAKAAsADAANAA4ADwAQAP0M8H/wf/B/8H/wf/B/8H/wfyAW/U/9jgEgFf2RAUEG/YwB/Y4B/QsEECAJQQFqIglBAXRB1ipqLwEAIQcCfyMfQQNqIQUjBEUEQCMWQQ90Qf//AWojFG5BDyAFayIFdiIIIAV0IQojFCAIQQFqIAV0bEEPdiAKIxRsQQ92IgprIgxnQRBrIQUgDCAFdCQUIwVCMIhCECAFrSIbfYinIxYgCmsgBXRyJBYjBSAbhiQFIwYgBWskBiMGQRBIBEADQCMGQThMBEAjDiMkSARAIw4iBUEBaiQOIwUgBTEAAEI4IwasfYaEJAULIwZBCGokBgwBCwsLIAgMAQsjDyAFSARAA0AjD0E4TARAIxgjLEoEQCMYQQFrJBgjFyMYMQAAIw+shoQkFwsjD0EIaiQPDAELCwsjF6dBASAFdEEBa3EjFyAFrIgkFyMPIAVrJA8LIQUFIy1BByAJIAlBB04bQdAqai0AACASQQZsakEBdEHUAGogC0EBaiAGSGpBBXRqIgf9AAQAIhQjFkEPdEH//wFqIxRu/RAiFv00IhcgB/0ABBAiFSAW/TQiFv1l/WRpIgVBAXQgB2oiCUECay8BAEH//wFxIQgjFCAJLwEAbEEPdiAIIxRsQQ92IghrIgpnQRBrIQkgCiAJdCQUIwVCMIhCECAJrSIbfYinIxYgCGsgCXRyJBYjBSAbhiQFIwYgCWskBiMGQRBIBEADQCMGQThMBEAjDiMkSARAIw4iCUEBaiQOIwUgCTEAAEI4IwasfYaEJAULIwZBCGokBgwBCwsLIAcgFP0MAQACAAMABAAFAAYABwAIAP0M8H/wf/B/8H/wf/B/8H/wfyAX/U/9jgEgFP2RAUEG/YwB/Y4B/QsEACAHIBX9DAkACgALAAwADQAOAA8AEAD9DPB/8H/wf/B/8H/wf/B/8H8gFv1P/Y4BIBX9kQFBBv2MAf2OAf0LBBAgBUHAKmotAAAiBwR/IAVBAXRBoCpqLwEAAn8jBEUEQCMWQQ90Qf//AWojFG5BDyAHayIFdiIHIAV0IQkjFCAHQQFqIAV0bEEPdiAJIxRsQQ92IglrIghnQRBrIQUgCCAFdCQUIwVCMIhCECAFrSIbfYinIxYgCWsgBXRyJBYjBSAbhiQFIwYgBWskBiMGQRBIBEADQCMGQThMBEAjDiMkSARAIw4iBUEBaiQOIwUgBTEAAEI4IwasfYaEJAULIwZBCGokBgwBCwsLIAcMAQsjDyAHSARAA0AjD0E4TARAIxgjLEoEQCMYQQFrJBgjFyMYMQAAIw+shoQkFwsjD0EIaiQPDAELCwsjF6dBASAHdEEBa3EjFyAHrIgkFyMPIAdrJA8LagUgBQtBAWoiCUEBakEDdCEHIyIjFSATQQF0bGohCiMWQQ90Qf//AWojFG4hDEEAIQUjFUEBdSEIA0AgCARAIAUgCEEAIAogBSAIakEBa0EBdGovAQAgDE0baiEFIAhBAXUhCAwBCwsgCiAFQQF0aiIIQQJrLwEAQf//AXEhCiMUIAgvAQBsQQ92IAojFGxBD3YiCmsiDGdBEGshCCAMIAh0JBQjBUIwiEIQIAitIht9iKcjFiAKayAIdHIkFiMFIBuGJAUjBiAIayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIIQQFqJA4jBSAIMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsLQf//ASAEIAdsIAJBAmp1IgcgB0H//wFOG/0QIRQgDgRAIyEgBUHACmxqIBBBQGpBA21qIQhBACEHA0AgByAQSARAIAdBAXRB4DRqIgUgBf0ABAAgByAIav0ABAAiFf2JAUEI/YsBIBT9ggH9jwH9CwQAIAUgBf0ABBAgFf2KAUEI/YsBIBT9ggH9jwH9CwQQIAdBEGohBwwBCwsFQQAgBUEBQQMjICMEGyIIdEEBa3EiB0EBcWv9DyEVQeA0QeA0/QAEACMrIBMjH3QgBSAIdWpBBHRq/QAEAP0MAAECAwQFBgcICQoLDA0OD0EDQQAgB0ECcRtBDEEAIAdBBHEbcv0P/VH9DiAV/VEgFf1xIhX9iQFBCP2LASAU/YIB/Y8B/QsEAEHwNEHwNP0ABAAgFf2KAUEI/YsBIBT9ggH9jwH9CwQACyALQQFqIQsMAQsLIAIEQCAOBEBBACEDA0AgAyANSARAQQAhBANAIAQgDUgEQCAAIARqIgL9AgAAIAMgDWwgBGpBAXRB4DRq/QAEAP0MAAQABAAEAAQABAAEAAQABP2CAf2OASEUIAIgFCAU/Wb9WwMAACAEQQhqIQQMAQsLIANBAWohAyAAIAFqIQAMAQsLBUEEIAJ0IQMgAkEIdEHgLGohBANAIAMgD0oEQCAEIA9BAXRqIgL9AAQAIhRB4DT9CAEA/YIBIAL9AARAIhVB4jT9CAEA/YIB/Y4BIAL9AASAASIWQeQ0/QgBAP2CASAC/QAEwAEiF0HmNP0IAQD9ggH9jgH9jgEhGCAUQeg0/QgBAP2CASAVQeo0/QgBAP2CAf2OASAWQew0/QgBAP2CASAXQe40/QgBAP2CAf2OAf2OASEZIBRB8DT9CAEA/YIBIBVB8jT9CAEA/YIB/Y4BIBZB9DT9CAEA/YIBIBdB9jT9CAEA/YIB/Y4B/Y4BIRogFEH4NP0IAQD9ggEgFUH6NP0IAQD9ggH9jgEgFkH8NP0IAQD9ggEgF0H+NP0IAQD9ggH9jgH9jgEhFEEAIQYgACAPaiEFA0AgAyAGSgRAIAUgBf0CAAAgGCAEIAZBAXRqIgL9CAEA/YIBIBkgAkFAa/0IAQD9ggH9jgEgGiACQYABav0IAQD9ggEgFCACQcABav0IAQD9ggH9jgH9jgH9DAQABAAEAAQABAAEAAQABAD9jgFBA/2MAf2OASIVIBX9Zv1bAwAAIAZBAWohBiABIAVqIQUMAQsLIA9BCGohDwwBCwsLBUEAIQIDQCACQQJIBEAgACAAIAFqIgMgAP1cAgD9VgIAAf2JASACQQR0QeA0av0ABAD9DAAEAAQABAAEAAQABAAEAAT9ggH9jgEiFCAU/WYiFP1aAgAAIAMgFP1aAgABIAJBAWohAiAAIAFBAXRqIQAMAQsLCwuYDwIHfwd7IAAoAhAgACgCDCIJIAJsaiABaiEIIAEgACgCACIGdCIHIAMgBnQiCmohBSACIAZ0IgJBH3FBAEciBgR/IAVBH3FFIAIgB3EgCnFBAEdyBSAGC0UiBgRAIAUjAygCBEghBgsgBgRAIAJBAWsiBiAFckEATgR/Iw0jAiAGQQV1bCAFQQV1akwFQQALIQYLIAdBAWsiBSACckEATgR/Iw0jAiACQQV1bCAFQQV1akwFQQALIAJBAWsiBSAHckEATgR/Iw0jAiAFQQV1bCAHQQV1akwFQQALQQF0ciAHQQFrIgcgAkEBayICckEATgR/Iw0jAiACQQV1bCAHQQV1akwFQQALQQJ0ciAGQQBHQQN0ciIGQQFxBH8gCEEBay0AAAUgBkECcQR/IAggCWstAAAFQYABCwshByAGQQRxBH8gCCAJa0EBay0AAAUgBwshAiAIIAlrIQUgBkECcQR/IANBAXQgAyAGQQhxGyIKIAAoAgQgAWsiACAAIApKGwVBAAshCiAHIQFBvyEgAiIAOgAAA0AgCiALSgRAIAtBwCFqIAUtAAAiAToAACALQQFqIQsgBUEBaiEFDAELCwNAIAogA0EBdEECakgEQCAKQcAhaiAB/Q/9CwQAIApBEGohCgwBCwtB3h0gAEH/AXE7AQBBACEFA0AgBSADQQF0TARAIAVBAXRB4B1qIAVBwCFqIgFBAWv9AgAAIAFBAWr9AgAA/Y4B/QwCAAIAAgACAAIAAgACAAIA/Y4BIAH9AgAAQQH9iwH9jgFBAv2NAf0LBAAgBUEIaiEFDAELCyAIQQFrIQEgA0EAIAZBAXEbIQUgAyECQQAhBkG/ISAAOgAAA0AgBSAGSgRAIAZBwCFqIAEtAAAiBzoAACAGQQFqIQYgASAJaiEBDAELCwNAIAUgAkEBdEECakgEQCAFQcAhaiAH/Q/9CwQAIAVBEGohBQwBCwtB3h8gAEH/AXE7AQBBACEBA0AgASACQQF0TARAIAFBAXRB4B9qIAFBwCFqIgBBAWv9AgAAIABBAWr9AgAA/Y4B/QwCAAIAAgACAAIAAgACAAIA/Y4BIAD9AgAAQQH9iwH9jgFBAv2NAf0LBAAgAUEIaiEBDAELCyAEQZAdaiwAACEAIAQEQCAEQQFGBEAgAv0QIQwgAkEBdCIAQeAdav0IAQAhDyAAQeAfav0IAQAhEEEAIQEDQCABIAJIBEAgDP0MAQACAAMABAAFAAYABwAIACAB/RD9jgEiDf2RASERIA0gD/2VASAMIAFBAXRB4B1q/QAEACIS/ZUB/Y4BIAz9jgEhDUEAIQADQCAAIAJIBEAgCCAAIAlsaiABaiEDIA0gECAS/ZEB/Y4BIg0gESAAQQF0QeAfav0IAQD9lQH9jgEgAmhBAWr9jQEiDiAO/WYhDiACQQRGBEAgAyAO/VoCAAAFIAMgDv1bAwAACyAAQQFqIQAMAQsLIAFBCGohAQwBCwsFIARBCU4EQEEAIQQgACACbEEFdSEDA0AgA0F/SARAIANBAXRB4B1qQX8gA2tBgMAAQQAgAGttbEGAAWpBCHVBAXRB3h9qLgEAOwEAIANBAWohAwwBCwsgACEBA0AgAiAESgRAIAFBH3FBCnT9ECENQQAhAwNAIAIgA0oEQCADIAhqIQcgAyABQQV1akEBdEHgHWoiBf0ABAAiDCAF/QAEAiAM/ZEBIA39ggH9jgEiDCAM/WYhDCACQQRGBEAgByAM/VoCAAAFIAcgDP1bAwAACyADQQhqIQMMAQsLIARBAWohBCAAIAFqIQEgCCAJaiEIDAELCwVBoCIhBEEAIQcgACACbEEFdSEDA0AgA0F/SARAIANBAXRB4B9qQX8gA2tBgMAAQQAgAGttbEGAAWpBCHVBAXRB3h1qLgEAOwEAIANBAWohAwwBCwsgACEBA0AgAiAHSgRAIAFBH3FBCnT9ECENQQAhAwNAIAIgA0oEQCADIARqIQUgAyABQQV1akEBdEHgH2oiBv0ABAAiDCAG/QAEAiAM/ZEBIA39ggH9jgEiDCAM/WYhDCACQQRGBEAgBSAM/VoCAAAFIAUgDP1bAwAACyADQQhqIQMMAQsLIAdBAWohByAAIAFqIQEgBEEgaiEEDAELC0EAIQEDQCABIAJIBEBBACEAA0AgACACSARAIAggASAJbGogAGoiAyAAQQV0QaAiaiABaiIEKAIA/REgBCgCIP0cASAEKAJA/RwCIAQoAmD9HAMiDCAM/Q0ABAgMAQUJDQIGCg4DBwsPIgz9WgIAACADIAlqIAz9WgIAASADIAlBAXRqIAz9WgIAAiADIAlBA2xqIAz9WgIAAyAAQQRqIQAMAQsLIAFBBGohAQwBCwsLCwUgAiEBQQAhAANAIAAgA0EBdEgEQCABIABB4B1qLgEAIABB4B9qLgEAamohASAAQQJqIQAMAQsLIAEgA2hBAWp1/RAhDEEAIQEDQCABIANIBEBBACEAA0AgACADSARAIAAgCGohAiAMIAz9ZiENIANBBEYEQCACIA39WgIAAAUgAiAN/VsDAAALIABBCGohAAwBCwsgAUEBaiEBIAggCWohCAwBCwsLC70FAQ9/IAAoAhQhDSAEQYCAgIACTkEAIwQbBEAgACgCGCENIARBgICAgARrIQQLQQEgACgCACIIQQJqIgV0QQFrIgcgBHEhDiAHIARBEHVxIQ8gA0EBQQMgCBsiCEEBdGpBAWohByABIATBIAV1aiAIayILIA0gAiAEIAVBEGp1aiAIayIMIAAoAgwiBGxqaiEFIAcgC2ohCSAHIAxqIQoCQCALIAwgCyAMSBtBYEgEf0EBBSAJIAAoAgRBIGpKCwR/QQEFIAogACgCCEEgakoLDQBBASEGIwxFDQAjDCMCbUEgIAAoAgB1IgYjDCMCb2xBASAJIAlBAUwbTmogBmxBASAKIApBAUwbTiEGCyAGRQRAQSAgACgCAHUiESMMIwJvbCEJIwwEfyMMIwJtBSAAKAIICyISBH8gACgCBAUgCQtBAWshCkEAIQQDQCAEIAdIBEAgEiAEIAtqIgUgCiAFIApIGyIFQQAgBUEAThsiEyAJSGogEWwiBSAAKAIIIgYgBSAGSBtBAWshBkEAIQUDQCAFIAdIBEAgBUEwbEGQCWogBGogDSAAKAIMIAUgDGoiECAGIAYgEEobIhBBACAQQQBOG2xqIBNqLQAAOgAAIAVBAWohBQwBCwsgBEEBaiEEDAELC0GQCSEFQTAhBAsgACgCECACIAAoAgwiAmxqIAFqIQEgDiAPcgRAIAAoAgAEQCABIAIgBSAEIAMgDiAPQQQQAgUgASAAKAIMIAUgBCADIA4gD0EIEAILBSAAKAIMIQcgBSAEIAhsaiAIaiEAQQAhAgNAIAIgA0gEQCADQRBOBEAgASAA/QAEAP0LBAAgA0EgRgRAIAEgAP0ABBD9CwQQCwUgA0EIRgRAIAEgACkDADcDAAUgASAAKAIANgIACwsgASAHaiEBIAAgBGohACACQQFqIQIMAQsLCwuVCAEGf0H4KiEGQQEhAwNAIANBA0wEQEEEIAN0IQdBACEEA0AgBCAHQQJtSARAQQAhBQNAIAVBBEgEQCADQQh0IghB4CxqIAVBBnRqIARBAXRqIAYuAQA7AQAgCEEAIAVrQQZ0aiAHIARrQQF0akGeLmogBi4BADsBACAFQQFqIQUgBkECaiEGDAELCyAEQQFqIQQMAQsLIANBAWohAwwBCwsgACQIIAEkECMIQR9qQSBtJAIgAkECRiQEIwBBD2pBcHEiAEGsAWokACMAQRB1QQFqPwBrIgFBAEoEfyABQABBAEgFQQALBEAACyAAJANBACEBA0AgAUEDSARAIwMgAUEkbGoiAEEBIAEgAUEAShs2AgAgACMIQQ9qQXBxIAAoAgB1NgIEIAAjEEEPakFwcSAAKAIAdTYCCCAAIAAoAgRBD2pBcHFBQGs2AgwjAEEPakFwcSICIAAoAgwgACgCCEFAa2wiA2pBQGskACMAQRB1QQFqPwBrIgRBAEoEfyAEQABBAEgFQQALBEAACyACQYABIAP8CwAgACACIAAoAgxBBXRqQSBqNgIQIwBBD2pBcHEiAiAAKAIMIAAoAghBQGtsIgNqQUBrJAAjAEEQdUEBaj8AayIEQQBKBH8gBEAAQQBIBUEACwRAAAsgAkGAASAD/AsAIAAgAiAAKAIMQQV0akEgajYCFCAAIwQEfyMAQQ9qQXBxIgIgACgCDCAAKAIIQUBrbCIDakFAayQAIwBBEHVBAWo/AGsiBEEASgR/IARAAEEASAVBAAsEQAALIAJBgAEgA/wLACACIAAoAgxBBXRqQSBqBUEACzYCGCAAIAAoAgRBAXU2AiAjAEEPakFwcSICIAAoAiAgACgCCEECdWxqQUBrJAAjAEEQdUEBaj8AayIDQQBKBH8gA0AAQQBIBUEACwRAAAsgACACNgIcIAFBAWohAQwBCwsjAygCBEEDdSQBIwBBD2pBcHEiACMBIwMoAghBA3VsakFAayQAIwBBEHVBAWo/AGsiAUEASgR/IAFAAEEASAVBAAsEQAALIAAkCSMAQQ9qQXBxIgAjASMDKAIIQQN1bEECdGpBQGskACMAQRB1QQFqPwBrIgFBAEoEfyABQABBAEgFQQALBEAACyAAJAojAEEPakFwcSIAIwEjAygCCEEDdWxBAXRqQUBrJAAjAEEQdUEBaj8AayIBQQBKBH8gAUAAQQBIBUEACwRAAAsgACQqIwBBD2pBcHEiACMBIwMoAghBA3VsQQJ0akFAayQAIwBBEHVBAWo/AGsiAUEASgR/IAFAAEEASAVBAAsEQAALIAAkJiMAQQ9qQXBxIgBBwLASaiQAIwBBEHVBAWo/AGsiAUEASgR/IAFAAEEASAVBAAsEQAALIAAkNQuzEgIKfwl7A0AgCkEDSARAIwMgCkEkbGoiBygCECELIAAEQEEAIQQDQCAEIAcoAghBAnVIBEBBACEDIAcoAgRBAnUhBSMRIwIgBEEDIAcoAgBrIgJ1bGsiBiMCIgggBiAISBsiBkEAIAZBAE4bIAJ0/RAhEgNAIAMgBUgEQCAHKAIcIAQgBygCIGxqIANBAXRqIgJBAmv9AAQAIQ39DAAAAQACAAMABAAFAAYABwAgA/0Q/Y4BIgwgAv0ABAAiDv0MBwAHAAcABwAHAAcABwAHAP1O/U79DAAAAAAAAAAAAAAAAAAAAAD9LSAM/QwAAAAAAAAAAAAAAAAAAAAA/TEgDCAF/RD9L/1O/U4gDCAS/S39TyEMIA0gDv2ZAUEI/Y0B/QwGAAYABgAGAAYABgAGAAYA/QwKAAoACgAKAAoACgAKAAoAIA0gDv1QIg/9DCAAIAAgACAAIAAgACAAIAD9Tv0MAAAAAAAAAAAAAAAAAAAAAP0t/VIgDSAO/U79DAMAAwADAAMAAwADAAMAAwD9Tv2OAf2VAf0MIAAgACAAIAAgACAAIAAgAP2OAUEG/Y0BIAwgD/0MOAA4ADgAOAA4ADgAOAA4AP1O/QwAAAAAAAAAAAAAAAAAAAAA/S39TSAHKAIABHv9DAAAAAAAAAAAAAAAAAAAAAAFIwojASAEQQF1bCADQQF1akECdGoiAv0ABAAgAkEEa/0ABAD9kQH9gAFBAf2NAf0MAAAAAAAAAAAAAAAAAAAAAP04/Qz//wAA//8AAP//AAD//wAA/U4L/VD9Tv1OIg39UwRAIAcoAhAgBCAHKAIMbCADakECdGpBAmshAkEAIQYDQCAGQQRIBEAgAv0ABAAiDv0M//8AAP//AAD//wAA//8AAP1OIAL9AAQQIg/9DP//AAD//wAA//8AAP//AAD9Tv2GASIQ/Qz/AP8A/wD/AP8A/wD/AP8A/U4hDCANIA39DAMAAwADAAMAAwADAAMAAwD9lQEgDkEQ/a0BIA9BEP2tAf2GASIO/Qz/AP8A/wD/AP8A/wD/AP8A/U4iDyAQQQj9jQEiEP2RAf0MAwADAAMAAwADAAMAAwADAP2VASAOQQj9jQEiEyAM/ZEB/ZEB/QwAFAAUABQAFAAUABQAFAAU/YIBIhH9gAFBAf2NAf2TAf2WASEOQfDEACAMIBEgDv2WASAO/YEB/ZgBIgz9DAAcABwAHAAcABwAHAAcABz9ggEiDv2OASAPIAz9kQH9Zv0LBABBgMUAIBAgDP2OASATIA79kQH9Zv0LBAAgAkHwxAD9AAQAIgxBgMUA/QAEACIO/Q0AEAERAhIDEwQUBRUGFgcXIg8gDCAO/Q0IGAkZChoLGwwcDR0OHg8fIgz9DQABEBECAxITBAUUFQYHFhf9CwQAIAIgDyAM/Q0ICRgZCgsaGwwNHB0ODx4f/QsEECAGQQFqIQYgAiAHKAIMaiECDAELCwsgA0EIaiEDDAELCyAEBEBBACEDIAcoAgRBAnUhBiMRIwIgBEEDIAcoAgBrIgJ1bGsiBSMCIgggBSAISBsiBUEAIAVBAE4bIAJ0/RAhDiMRIwIgBEEBayACdWxrIgUjAiIIIAUgCEgbIgVBACAFQQBOGyACdP0QIRIDQCADIAZIBEAgBygCHCAHKAIgIgIgBGxqIANBAXRqIgX9AAQAIg0gBEEHcf0Q/U79DAAAAAAAAAAAAAAAAAAAAAD9Lf0MAAABAAIAAwAEAAUABgAHACAD/RD9jgEiDCAG/RD9L/1OIAwgDv0vIAwgEv0v/VH9TyIP/VMEQCAFIAJr/QAEACIMIA39mQFBCP2NAf0MBgAGAAYABgAGAAYABgAGAP0MCgAKAAoACgAKAAoACgAKACAMIA39UCIQ/QwgACAAIAAgACAAIAAgACAA/U79DAAAAAAAAAAAAAAAAAAAAAD9Lf1SIAwgDf1O/QwDAAMAAwADAAMAAwADAAMA/U79jgH9lQH9DCAAIAAgACAAIAAgACAAIAD9jgFBBv2NASAPIBD9DDgAOAA4ADgAOAA4ADgAOAD9Tv0MAAAAAAAAAAAAAAAAAAAAAP0t/U1BASAEQQFxIAcoAgAbBHv9DAAAAAAAAAAAAAAAAAAAAAAFIwojASAEQQF1bCADQQF1akECdGoiAv0ABAAgAiMBQQJ0a/0ABAD9kQH9gAFBAf2NAf0MAAAAAAAAAAAAAAAAAAAAAP04C/1Q/U79TiENIAcoAhAgBCAHKAIMbCADakECdGohAgNAIA39UwRAIA39GwAEQCACIAcoAgwiBUEBdGshCCANIA39DQABAAEAAQABAgMCAwIDAgMiDCAM/QwDAAMAAwADAAMAAwADAAMA/ZUBIAL9AgAAIg8gAiAFayIJ/QIAACIQ/ZEB/QwDAAMAAwADAAMAAwADAAMA/ZUBIAIgBWoiBf0CAAAiEyAI/QIAACIR/ZEB/ZEB/QwAFAAUABQAFAAUABQAFAAU/YIBIhT9gAFBAf2NAf2TAf2WASEMQfDEACARIBQgDP2WASAM/YEB/ZgBIgz9DAAcABwAHAAcABwAHAAcABz9ggEiEf2OASAPIAz9kQH9Zv0LBABBgMUAIBAgDP2OASATIBH9kQH9Zv0LBAAgCEHwxAApAwA3AwAgAkH4xAApAwA3AwAgCUGAxQApAwA3AwAgBUGIxQApAwA3AwALIA39DAAAAAAAAAAAAAAAAAAAAAD9DQQFBgcICQoLDA0ODxAREhMhDSACQQhqIQIMAQsLCyADQQhqIQMMAQsLCyAEQQFqIQQMAQsLCyAHIgIoAgwiBCACKAIIQQFrbCALIgdqIQkgByEDA0AgAyAJTARAIAMgAigCBGohBSADQSBrIQYgA/0HAAAhDUEAIQgDQCAIQQJIBEAgBiAN/QsEACAGQRBqIQYgCEEBaiEIDAELCyAFQQFr/QcAACENQQAhBgNAIAZBAkgEQCAFIA39CwQAIAVBEGohBSAGQQFqIQYMAQsLIAMgBGohAwwBCwsgBCEDA0AgAyAEQQV0TARAIAdBIGsiBiADayAGIAT8CgAAIAlBIGsiBiADaiAGIAT8CgAAIAMgBGohAwwBCwsgAiACKAIUNgIQIAIgCzYCFCAKQQFqIQoMAQsLIwQEQCABEBYLC9IDAQF/IzUjHCAAQRBvbGohACABQQBOBEAgACMjIAEjHGxqIxz8CgAACyAGJA4jDiQsIAYgB2okGCMYJCQgACQtQgAkF0IAJAVBACQPQQAkBgNAIwZBOEwEQCMOIyRIBEAjDiIAQQFqJA4jBSAAMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCyMFQjCIQv//A1EEQCMFp61CgICAgPD/v3+EJAULQf//AyQUIwVCMIinJBYjBUIQhiQFIwZBEGskBiADJA0gAiQeIAJBB3FBgAhqLQAAIAJBA3V0JBogAkEFayIAQQAgAEEAShsiAEEHcUGACGotAAAgAEEDdXQkGyADIQADQCAAIAMgBGogBWpIBEAgACMCb0EFdCQSIAAjAm1BBXQkEyMdBH9BAQUgACMRSCMLIABMcQskGSMLQQAgACMLSBskDCAAIAMgBGpIBEBBACQlIxIjE0EDEAUFIxMhAiMTQSBqIQYDQCACIAYjAygCCCIBIAEgBkobSARAIxIhASMSQSBqIQcDQCABIAcjAygCBCIIIAcgCEgbSARAIAEgAkEKQQIjGRtBAEF/EAAgAUEQaiEBDAELCyACQRBqIQIMAQsLCyAAQQFqIQAMAQsLC4UCAQR/IAAkDSACJB4gAkEHcUGACGotAAAgAkEDdXQkGiACQQVrIgJBACACQQBKGyICQQdxQYAIai0AACACQQN1dCQbA0AgACABSARAIAAjAm9BBXQkEiAAIwJtQQV0JBMjHQR/QQEFIAAjEUgjCyAATHELJBkjC0EAIAAjC0gbJAwjEyEDIxNBIGohBANAIAMgBCMDKAIIIgIgAiAEShtIBEAjEiECIxJBIGohBQNAIAIgBSMDKAIEIgYgBSAGSBtIBEAgAiADQQEjJiMBIANBA3VsIAJBA3VqQQJ0aigCAEF/EAAgAkEIaiECDAELCyADQQhqIQMMAQsLIABBAWohAAwBCwsL0gICDn8BfSMBIwMoAghBA3VsIwFtIQgDQCADIAhIBEBBACEAA0AgACMBSARAQQAhBUEAIQZBACEEIANBAWsiAUEAIAFBAEobIQEgA0EBaiEJIAhBAWshCgNAIAEgCSAKIAkgCkgbTARAIABBAWsiAkEAIAJBAEobIQIgAEEBaiELIwFBAWshDANAIAIgCyAMIAsgDEgbTARAIwogASMBbCACaiINQQJ0aigCACEHIwkgDWotAABBCHEEf0EBBSAHQYCAgIACTkEAIwQbC0UEQCAFIAfBaiEFIAYgB0EQdWohBiAEQQFqIQQLIAJBAWohAgwBCwsgAUEBaiEBDAELCyMmIAMjAWwgAGpBAnRqIAWyQ2ZmZj9BASAEIARBAUwbspUiDpSQ/ABB//8DcSAGsiAOlJD8AEEQdHI2AgAgAEEBaiEADAELCyADQQFqIQMMAQsLC8MJAgx/CXsgASMIIxBsaiIJIwhBAWpBAXUiBSMQQQFqQQF1IgtsaiEKA0AgBiMQSARAIAZBAXUiAiAFbCEHIAIgBkEBcUEBdEEBayIEaiICIAtBAWsiAyACIANIGyICQQAgAkEAThsgBWwhCCM0IARBA3RsQQhqIQQjKCEDIAcgCWohDCAIIAlqIQ1BACECA0AgAiAFSARAIAMgAkEBdGogAiAMav0CAABBICAEa/0Q/ZUBIAIgDWr9AgAAIAT9EP2VAf2OAf0MABAAEAAQABAAEAAQABAAEP2RAf0LBAAgAkEIaiECDAELCyADQQJrIAMuAQA7AQAgAyAFQQF0aiICIAJBAmsuAQA7AQAjKSEDIAcgCmohByAIIApqIQhBACECA0AgAiAFSARAIAMgAkEBdGogAiAHav0CAABBICAEa/0Q/ZUBIAIgCGr9AgAAIAT9EP2VAf2OAf0MABAAEAAQABAAEAAQABAAEP2RAf0LBAAgAkEIaiECDAELCyADQQJrIAMuAQA7AQAgAyAFQQF0aiICIAJBAmsuAQA7AQAgACMIIAZBAnRsaiECIAEgBiMIbGohB0EAIQQDQCAEIwhIBEAgBCAHav0ABAAiEP0M/wD/AP8A/wD/AP8A/wD/AP1OIzP9ECIR/ZEBQQf9iwEjLv0QIhL9ggH9DBAAEAAQABAAEAAQABAAEAD9jgEiDiMpIARqIgP9AAQAIg9BAv2LASADQQJr/QAEACAP/ZEBQQEjJ2v9ECIP/ZUB/Y4BIhUjL/0QIhP9ggH9jgFBBf2MASIWIBb9ZiAQQQj9jQEgEf2RAUEH/YsBIBL9ggH9DBAAEAAQABAAEAAQABAAEAD9jgEiECAD/QAEACIRQQL9iwEgA/0ABAIgEf2RASMnQQFq/RAiEv2VAf2OASIWIBP9ggH9jgFBBf2MASIRIBH9Zv0NABABEQISAxMEFAUVBhYHFyERIA4jKCAEaiID/QAEACITQQL9iwEgA0ECa/0ABAAgE/2RASAP/ZUB/Y4BIg8jMP0QIhP9ggH9jgFBBf2MASIUIBT9ZiAQIAP9AAQAIhRBAv2LASAD/QAEAiAU/ZEBIBL9lQH9jgEiFCAT/YIB/Y4BQQX9jAEiEiAS/Wb9DQAQARECEgMTBBQFFQYWBxchEiACIBEgDiAPIzH9ECIO/YIB/Y4BIBUjMv0QIg/9ggH9jgFBBf2MASIVIBX9ZiAQIBQgDv2CAf2OASAWIA/9ggH9jgFBBf2MASIOIA79Zv0NABABEQISAxMEFAUVBhYHFyIO/Q0AEAERAhIDEwQUBRUGFgcXIhAgEv0M//////////////////////0NABABEQISAxMEFAUVBhYHFyIP/Q0AARARAgMSEwQFFBUGBxYX/QsEACACIBAgD/0NCAkYGQoLGhsMDRwdDg8eH/0LBBAgAiARIA79DQgYCRkKGgsbDBwNHQ4eDx8iDiAS/Qz//////////////////////Q0IGAkZChoLGwwcDR0OHg8fIhD9DQABEBECAxITBAUUFQYHFhf9CwQgIAIgDiAQ/Q0ICRgZCgsaGwwNHB0ODx4f/QsEMCAEQRBqIQQgAkFAayECDAELCyAGQQFqIQYMAQsLC7YCAQJ8QYDAAEHDygAgAhskLkQAAAAAAAAAQCAAIACgoUQAAAAAAADwP0Ru27Zt2zbyPyACGyIFoiIGRAAAAAAAAMBAop78AsEkL0QAAAAAAAAAQCABIAGgoSAFoiIFRAAAAAAAAMBAop78AsEkMCAFmiABokQAAAAAAADwPyAAoSABoSIBo0QAAAAAAADAQKKe/ALBJDEgBpogAKIgAaNEAAAAAAAAwECinvwCwSQyQQBBECACGyQzIANBAEckJyAEQQBHJDQjAEEPakFwcSICIwhqQcEAaiQAIwBBEHVBAWo/AGsiA0EASgR/IANAAEEASAVBAAsEQAALIAIkKCMAQQ9qQXBxIgIjCGpBwQBqJAAjAEEQdUEBaj8AayIDQQBKBH8gA0AAQQBIBUEACwRAAAsgAiQpC4QGAgp/AXsjAyEJA0AgCCAJKAIISARAQQAhAyMBIAhBA3VsIQYDQCADIAkoAgRIBEAjKiAGQQF0aiECIwIgCEEFdWwgA0EFdWohAQJ/Ix0Ef0EBBSABIxFIIwsgAUxxCwRAIAJBCjsBAEEBDAELIAIjCSAGai0AAEEIcUUjCiAGQQJ0aigCACIBwSIEQR91IgUgBCAFanMiBCABQRB1IgVBH3UiCiAFIApqcyIFIAQgBUobQQNMIAFBgICAgAJOQQAjBBtycUH/ASACLQAAQQFqIgEgAUH/AU8bbCIBOgAAQQAgAEUNABogAi0AASEEIAIgAUEKTgR/QQgFIARBAWsiAkEAIAJBAEobCzoAASAERSABQQpOcgsEQEEAIQQDQCAEQQNIBEAjAyAEQSRsaiIBKAIAIQcgASgCDCIKIAggB3VsIAMgB3VqIgUgASgCGGohAiAFIAEoAhRqIQFBCCAHdSEFQQAhBwNAIAUgB0oEQCAFQRBOBEAgAiAB/QAEAP0LBAAgBUEgRgRAIAIgAf0ABBD9CwQQCwUgBUEIRgRAIAIgASkDADcDAAUgAiABKAIANgIACwsgAiAKaiECIAEgCmohASAHQQFqIQcMAQsLIARBAWohBAwBCwtBASEHCyADQQhqIQMgBkEBaiEGDAELCyAIQQhqIQgMAQsLQQAhAANAIABBA0ggB3EEQCMDIABBJGxqIgEiBSgCDCICIAUoAghBAWtsIAEoAhgiCGohCSAIIQEDQCABIAlMBEAgASAFKAIEaiEGIAFBIGshAyAB/QcAACELQQAhBANAIARBAkgEQCADIAv9CwQAIANBEGohAyAEQQFqIQQMAQsLIAZBAWv9BwAAIQtBACEDA0AgA0ECSARAIAYgC/0LBAAgBkEQaiEGIANBAWohAwwBCwsgASACaiEBDAELCyACIQEDQCABIAJBBXRMBEAgCEEgayIDIAFrIAMgAvwKAAAgCUEgayIDIAFqIAMgAvwKAAAgASACaiEBDAELCyAAQQFqIQAMAQsLCwv+AwsAQYAICwgQERMVFxkbHQBBjggLAUAAQZgICzD//wQA9v85ABIA+/8BAAAA//8EAPb/JwAnAPb/BAD//wAAAQD7/xIAOQD2/wQA//8AQcoICz5AAAAAAAD9/z0ABgAAAPz/NwAOAP///P8uABkA/f/8/yQAJAD8//3/GQAuAPz///8OADcA/P8AAAYAPQD9/wBBkh0LDhQKBAD89uzg7vkABxIgAEGiKgseAQACAAMABAAFAAYABwAJAAsADwAXACcARwCHAIcBAEHHKgsJAQECAwQFBggMAEHRKgsHAQIDBAQEBQBB2CoLIAwAEQAXAB8AKgA4AEwAaACQANAAQAEAAnADQAaADCAcAEH5KgvfAUnk9KECev/5M1sNaP5EAOsJRz729dgBVPh9Pf0KMv/oS9XwMwQP/zdGvPerAmL/1TqKBZv/BgDBKUAaA/v9APwS3DXi9EYCHwNYQ4P3BwIo+rNC5QJAABn47jMJF/D8qkzB76QE8f42S4nxOgQH/09IF/VlAzX/9ENs+iYCef8mPokBfQDV/+Q2bQpp/kcALi4YFev7zwAEJIohAvlvAWcYxC+w9SUCkQ5YOqX0cgKDBkdB4/VTAjsAkURp+csBu/s2RDj/2AAB+TVATwd6/w/4kDiuEbP95fhFLVUegfsAQZHFAAsHBgoQGipEbg=="));
  } catch (cause) {
    throw new Error("hvqvideo needs WebAssembly with SIMD, which is missing or forbidden here", { cause });
  }
  return new WebAssembly.Instance(compiled).exports;
}

// decoder/frame-decoder.ts
var MAX_CARRIED_SLICES = 16;
var MAX_GUESSED_FRAMES = 4;
var CARRY_ON = -1;
var NO_SLICES = Uint8Array.of(0);
var RED_AND_BLUE_WEIGHTS = { bt601: [0.299, 0.114], bt709: [0.2126, 0.0722], bt2020: [0.2627, 0.0593] };
var FrameDecoder = class {
  format;
  tiles;
  version;
  kernels = newKernels();
  stateStart;
  stateEnd;
  output;
  outputBytes;
  scratch = { start: 0, size: 0 };
  bytes = new Uint8Array(0);
  history;
  constructor({ format, codebook }) {
    const { width, height, siting } = format;
    const [red, blue] = RED_AND_BLUE_WEIGHTS[format.matrix];
    this.format = format;
    this.tiles = countTiles(format);
    this.version = codebook.version;
    this.stateStart = this.kernels.reserve(0);
    this.kernels.reserveState(width, height, codebook.version);
    this.stateEnd = this.kernels.reserve(0);
    const model = this.kernels.reserve(codebook.model.length);
    this.memory.set(codebook.model, model);
    this.kernels.takeModel(model, codebook.indexBits, codebook.classed, codebook.averaged);
    this.kernels.setColour(red, blue, format.fullRange, siting !== "center", siting === "topleft");
    this.outputBytes = width * height + 2 * Math.ceil(width / 2) * Math.ceil(height / 2);
    this.output = this.kernels.reserve(this.outputBytes);
    this.history = {
      carriedSlices: 0,
      exactTiles: 0,
      concealedTiles: this.tiles,
      lostInARow: 0,
      lumaStrength: 0,
      chromaStrength: 0,
      wide: false
    };
  }
  /** False from any loss, or a start in mid-stream, until a key frame or a whole refresh sweep mends it. */
  get exact() {
    return this.history.exactTiles === this.tiles;
  }
  /** The share of the last frame, from 0 to 1, that was guessed. */
  get concealed() {
    return this.history.concealedTiles / this.tiles;
  }
  /** Decode the next frame, or conceal one that is missing or not valid. False if the picture stands still. */
  advance(payload) {
    const history = this.history;
    if (payload && isRepeat(payload)) {
      history.concealedTiles = history.lostInARow = 0;
      return false;
    }
    const frame = payload && unlessDamaged(() => parseFrame(payload, this.tiles));
    if (frame && this.canDecode(frame)) {
      history.lostInARow = 0;
      this.reconstruct(frame);
      return true;
    }
    if (++history.lostInARow > MAX_GUESSED_FRAMES) return false;
    this.reconstruct(parseFrame(NO_SLICES, this.tiles));
    return true;
  }
  /** The last frame's Y, U and V, end to end. */
  planes() {
    this.writeOutput();
    return this.memory.slice(this.output, this.output + this.outputBytes);
  }
  rgba() {
    const size = 4 * this.format.width * this.format.height;
    const start = this.scratchOf(size);
    this.writeOutput();
    this.kernels.writeRgba(start, this.output);
    return this.memory.slice(start, start + size);
  }
  /** The last frame's quadtree: x, y, size and kind (0 skipped, 1 inter, 2 intra) of each leaf. */
  leaves() {
    const start = this.scratchOf(8 * 64 * this.tiles);
    const count = this.kernels.listLeaves(start);
    return new Uint16Array(this.memory.buffer, start, 4 * count).slice();
  }
  save() {
    return { memory: this.memory.slice(this.stateStart, this.stateEnd), history: { ...this.history } };
  }
  restore({ memory, history }) {
    this.memory.set(memory, this.stateStart);
    this.history = { ...history };
  }
  /** A view is emptied when the memory grows. */
  get memory() {
    if (!this.bytes.length) this.bytes = new Uint8Array(this.kernels.memory.buffer);
    return this.bytes;
  }
  scratchOf(size) {
    if (size > this.scratch.size) {
      const grown = Math.max(size, 2 * this.scratch.size);
      this.scratch = { start: this.kernels.reserve(grown), size: grown };
    }
    return this.scratch.start;
  }
  writeOutput() {
    const { lumaStrength, chromaStrength, wide } = this.history;
    this.kernels.writeOutput(this.output, lumaStrength, chromaStrength, wide);
  }
  canDecode({ slices, version, carry }) {
    const hasContexts = slices.length === this.history.carriedSlices && slices.length <= MAX_CARRIED_SLICES;
    return slices.length > 0 && version === this.version && (!carry || hasContexts);
  }
  reconstruct(frame) {
    const { kernels, history } = this;
    let nextTile = 0;
    let firstGap = this.tiles;
    const concealUpTo = (tile) => {
      if (tile === nextTile) return;
      kernels.concealTiles(nextTile, tile, frame.slices[0]?.qp ?? 0);
      firstGap = Math.min(firstGap, nextTile);
    };
    if (frame.missingTiles) kernels.guessMotion();
    kernels.startFrame(frame.key, frame.refreshStart, frame.refreshEnd);
    frame.slices.forEach(({ qp, first, coded, implied, data }, number) => {
      concealUpTo(first);
      const priorSet = frame.version === 2 ? frame.priorSet : Number(qp >= 30) + Number(qp >= 44);
      const start = this.scratchOf(data.length);
      this.memory.set(data, start);
      kernels.decodeSlice(
        number,
        frame.carry ? CARRY_ON : priorSet,
        qp,
        first,
        coded,
        implied,
        start,
        data.length
      );
      nextTile = first + coded + implied;
    });
    concealUpTo(this.tiles);
    kernels.finishFrame(frame.deblock, frame.snapshot);
    history.carriedSlices = frame.missingTiles ? 0 : frame.slices.length;
    history.concealedTiles = frame.missingTiles;
    history.exactTiles = this.exactTilesAfter(frame, firstGap);
    if (frame.slices.length) history.lumaStrength = frame.lumaStrength;
    if (frame.slices.length && !frame.carry) {
      history.chromaStrength = frame.chromaStrength;
      history.wide = frame.wide;
    }
  }
  exactTilesAfter({ key, refreshStart, refreshEnd }, firstGap) {
    if (firstGap === this.tiles && (key || this.exact)) return this.tiles;
    const sweepIsWhole = this.exact || this.history.exactTiles === refreshStart || refreshStart === 0;
    return sweepIsWhole && firstGap >= refreshEnd ? refreshEnd : 0;
  }
};

// decoder/records.ts
var LEAST_RECORD_BYTES = 4;
var END = 1;
var DATA = 2;
var FRAME = -1;
var MEDIUM = 224;
var LONG = 240;
var CERTAINTY_BITS = 16;
var MAX_MISSING_FRAMES = 4096;
var FIRST_CHECKS = 2 ** 28;
var CHECKS_PER_BYTE = 256;
var STARVED = /* @__PURE__ */ Symbol("starved");
var bitLength = (value) => value ? Math.floor(Math.log2(value)) + 1 : 0;
var isNumbered = (found) => found.kind === FRAME || found.kind === END;
function framesAfter({ number, bits: bits2 }, expected) {
  return bits2 === 16 ? number - expected & 65535 : number - expected >>> 0;
}
var RecordParser = class {
  constructor(tiles, offset, number = 0) {
    this.offset = offset;
    this.number = number;
    this.maxFrameBytes = 8192 * tiles + 65536;
    this.checksAllowed = FIRST_CHECKS - CHECKS_PER_BYTE * offset;
  }
  offset;
  number;
  /** Whether the end record has been read. */
  hasEnded = false;
  queue = new ByteQueue();
  maxFrameBytes;
  checksAllowed;
  position = 0;
  neededOffset = 0;
  damageOffset;
  upcoming;
  // held while the frames lost before it are given
  lost = 0;
  dataRecord;
  isClosed = false;
  feed(bytes) {
    if (this.hasEnded) return;
    if (!this.upcoming) {
      this.queue.drop(this.position);
      this.offset += this.position;
      this.position = 0;
    }
    this.queue.add(bytes);
  }
  /** No more bytes will come. */
  close() {
    this.isClosed = true;
  }
  /** The next frame, lost ones too, if the bytes so far hold one. */
  next() {
    while (!this.hasEnded) {
      this.upcoming ??= this.findUpcoming();
      if (!this.upcoming) return void 0;
      const { start, end, kind, body } = this.upcoming;
      const own = this.dataRecord?.end === this.offset + start ? this.dataRecord : void 0;
      const offset = own?.offset ?? this.offset + start;
      if (this.lost > 0) {
        this.lost--;
        return { number: this.number++, offset };
      }
      this.upcoming = void 0;
      this.position = end;
      if (kind === FRAME) return { number: this.number++, offset, payload: body, data: own?.body };
      if (kind === END) this.hasEnded = true;
      else if (kind % 2) throw tooNew(`the file has a record of kind ${kind}`);
      else if (kind === DATA) this.dataRecord = { offset: this.offset + start, end: this.offset + end, body };
    }
    return void 0;
  }
  findUpcoming() {
    if (!this.isClosed && this.offset + this.queue.bytes.length < this.neededOffset) return void 0;
    try {
      const found = this.expected() ?? this.search();
      const lost = found && isNumbered(found) ? framesAfter(found, this.number) : 0;
      this.lost = found && this.isPlausible(lost, found) ? lost : 0;
      return found;
    } catch (error) {
      if (error === STARVED) return void 0;
      throw error;
    }
  }
  expected() {
    if (this.damageOffset !== void 0) return void 0;
    const found = this.probe(this.position);
    if (found && (found.kind !== FRAME || !framesAfter(found, this.number))) return found;
    const after = found && this.probe(found.end);
    if (after && isNumbered(after) && framesAfter(after, this.number) === 1) return after;
    this.damageOffset = this.offset + this.position;
    return void 0;
  }
  search() {
    for (; this.has(this.position + LEAST_RECORD_BYTES); this.position++) {
      const found = this.mayStartRecord(this.position) ? this.probe(this.position) : void 0;
      if (found && (found.kind !== FRAME || this.isConvincing(found))) {
        this.damageOffset = void 0;
        return found;
      }
    }
    return void 0;
  }
  /** Passes over most of what cannot start a frame, its data or an end record, far faster than a probe. */
  mayStartRecord(start) {
    const bytes = this.queue.bytes;
    const lead = bytes[start];
    if (!lead) return bytes[start + 1] === END || bytes[start + 1] === DATA;
    const flags = bytes[start + (lead < MEDIUM ? 1 : 2)];
    return lead >= LONG || flags < 16 || flags >= 128;
  }
  /** Any bytes imply some frame number, so ask the records that follow to go on counting from it. */
  isConvincing(first) {
    const lost = framesAfter(first, this.number);
    if (!this.isPlausible(lost, first)) return false;
    const skipped = this.offset + first.start - (this.damageOffset ?? 0);
    let number = this.number + lost;
    let doubt = CERTAINTY_BITS + bitLength(lost) + bitLength(skipped) - first.bits;
    for (let found = first; doubt > 0; doubt -= found.bits) {
      found = this.probe(found.end);
      if (!found || isNumbered(found) && framesAfter(found, ++number)) return false;
    }
    return true;
  }
  isPlausible(lost, { bits: bits2, start }) {
    const most = (this.offset + start) / LEAST_RECORD_BYTES + MAX_MISSING_FRAMES;
    return lost < 2 ** (bits2 - 1) && this.number + lost <= most;
  }
  probe(start) {
    if (!this.has(start + LEAST_RECORD_BYTES)) return void 0;
    const bytes = this.queue.bytes;
    const lead = bytes[start];
    if (!lead) return this.probeControl(start);
    if (lead < MEDIUM) {
      const end = start + 1 + lead;
      if (!this.has(end + 2)) return void 0;
      const number = crc16(bytes, start, end) ^ littleEndian(bytes, end, 2);
      return { start, end: end + 2, kind: FRAME, body: bytes.subarray(start + 1, end), number, bits: 16 };
    }
    const high = (lead & 15) << 8 | bytes[start + 1];
    if (lead < LONG) return this.probeWide(start, 2, high);
    const size = high << 16 | bytes[start + 2] << 8 | bytes[start + 3];
    if (size > this.maxFrameBytes || !this.has(start + 5)) return void 0;
    return bytes[start + 4] === (crc32(bytes, start, start + 4) & 255) ? this.probeWide(start, 5, size) : void 0;
  }
  /** A record that ends in a CRC-32. */
  probeWide(start, headBytes, size) {
    const bytes = this.queue.bytes;
    const end = start + headBytes + size;
    const allowed = this.checksAllowed + CHECKS_PER_BYTE * (this.offset + start);
    if (size > allowed || !size && bytes[start] || !this.has(end + 4)) return void 0;
    this.checksAllowed -= size;
    const number = (crc32(bytes, start, end) ^ littleEndian(bytes, end, 4)) >>> 0;
    return {
      start,
      end: end + 4,
      kind: FRAME,
      body: bytes.subarray(start + headBytes, end),
      number,
      bits: 32
    };
  }
  probeControl(start) {
    const found = this.probeWide(start, 4, littleEndian(this.queue.bytes, start + 2, 2));
    if (!found || found.number) return void 0;
    const kind = this.queue.bytes[start + 1];
    return unlessDamaged(() => ({
      ...found,
      kind,
      number: kind === END ? new Fields(found.body).varint() : 0
    }));
  }
  has(size) {
    if (size <= this.queue.bytes.length) return true;
    if (this.isClosed) return false;
    this.neededOffset = this.offset + size;
    throw STARVED;
  }
};

// decoder/index.ts
var NO_DATA = new Uint8Array(0);
var Decoder = class {
  #maxSize;
  #start = new ByteQueue();
  #stages;
  #still;
  constructor({ maxSize } = {}) {
    this.#maxSize = maxSize;
  }
  /** Known once the header has come. */
  get format() {
    return this.#stages && { ...this.#stages.pictures.format };
  }
  /** The frames that these bytes complete. Lost ones are concealed. */
  decode(bytes) {
    return [...this.iterDecode(bytes)];
  }
  /** The same, but each frame is decoded only when it is taken. Those not taken come with the next call. */
  iterDecode(bytes) {
    if (!ArrayBuffer.isView(bytes)) throw new TypeError("the bytes must be a Uint8Array");
    const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    if (this.#stages) this.#stages.parser.feed(plain);
    else this.#takeStart(plain);
    return this.#frames();
  }
  /** The frames that damage near the end was holding back. A whole file has none. */
  finish() {
    if (!this.#stages) parseHeader(this.#start.bytes);
    this.#stages?.parser.close();
    return [...this.#frames()];
  }
  #takeStart(bytes) {
    this.#start.add(bytes);
    const start = this.#start.bytes;
    const size = headerSize(start);
    if (start.length < size) return;
    const header = parseHeader(start);
    const { width, height } = header.format;
    const limit = this.#maxSize;
    if (limit && (width > limit.width || height > limit.height)) {
      throw new FormatError(
        `the video is ${width}x${height}, past the limit of ${limit.width}x${limit.height}`
      );
    }
    this.#stages = {
      parser: new RecordParser(countTiles(header.format), size),
      pictures: new FrameDecoder(header)
    };
    this.#stages.parser.feed(start.subarray(size));
    this.#start = new ByteQueue();
  }
  *#frames() {
    if (!this.#stages) return;
    const { parser, pictures } = this.#stages;
    for (let record = parser.next(); record; record = parser.next()) {
      const hasChanged = pictures.advance(record.payload);
      this.#still = hasChanged ? void 0 : this.#still ?? planesOf(pictures);
      yield {
        ...this.#still ?? planesOf(pictures),
        exact: pictures.exact,
        data: record.data?.slice() ?? NO_DATA
      };
    }
  }
};
function planesOf(pictures) {
  const { width, height } = pictures.format;
  const planes = pictures.planes();
  const u = width * height;
  const v = (u + planes.length) / 2;
  return { width, height, y: planes.subarray(0, u), u: planes.subarray(u, v), v: planes.subarray(v) };
}
export {
  Decoder,
  FormatError
};
