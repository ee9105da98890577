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
"use strict";(()=>{function h(s,e){return s.find(`[data-action=${e}]`).getAttribute("aria-pressed")==="true"}function L(s,e){let{player:t,picker:i,seek:r,screen:n}=s,d=a=>()=>{s.find(`[data-action=${a}]`).setAttribute("aria-pressed",String(!h(s,a))),e.noteSwitch()},o={play:()=>e.togglePlay(),back:()=>e.step(-1),forward:()=>e.step(1),loop:d("loop"),quadtree:d("quadtree"),figures:d("figures"),open:()=>i.click(),fullscreen:()=>$(t)},l={" ":o.play,",":o.back,".":o.forward,l:o.loop,o:o.quadtree,i:o.figures,f:o.fullscreen,ArrowLeft:()=>e.skip(-5),ArrowRight:()=>e.skip(5),ArrowDown:()=>e.skip(-60),ArrowUp:()=>e.skip(60),Home:()=>e.seek(0),End:()=>e.seek(1/0),Escape:()=>t.classList.remove("filling")};for(let a of t.querySelectorAll("button"))a.addEventListener("click",({detail:p})=>{p&&t.focus({preventScroll:!0}),o[a.dataset.action]()});t.addEventListener("keydown",a=>{let p=a.key===" "&&a.target instanceof HTMLButtonElement;!l[a.key]||p||a.ctrlKey||a.metaKey||a.altKey||(a.key!=="Escape"&&a.preventDefault(),l[a.key]())}),n.addEventListener("pointerup",a=>a.pointerType==="mouse"&&!a.button&&o.play()),n.addEventListener("dblclick",o.fullscreen),r.addEventListener("input",()=>e.seek(r.valueAsNumber));for(let a of["pointerdown","pointerup","pointercancel"])r.addEventListener(a,()=>e.hold(a==="pointerdown"));i.addEventListener("change",()=>{i.files?.[0]&&e.openFile(i.files[0]),i.value=""}),D(t,e),I(t)}function $(s){document.fullscreenEnabled?document.fullscreenElement?document.exitFullscreen():s.requestFullscreen().catch(()=>s.classList.toggle("filling")):s.classList.toggle("filling")}function D(s,e){s.addEventListener("dragover",t=>{t.dataTransfer?.types.includes("Files")&&(t.preventDefault(),s.classList.add("dropping"))}),s.addEventListener("dragleave",()=>s.classList.remove("dropping")),s.addEventListener("drop",t=>{t.preventDefault(),s.classList.remove("dropping"),t.dataTransfer?.files[0]&&e.openFile(t.dataTransfer.files[0])})}function I(s){let e,t=()=>{s.classList.remove("resting"),clearTimeout(e),e=setTimeout(()=>s.classList.add("resting"),2500)};for(let i of["pointermove","click","keydown","input","drop","change"])s.addEventListener(i,t);t()}var z=document.currentScript?.src||document.baseURI,M;async function H(s){let e=new URL(`codebook-${s}.js`,z).href;if(!globalThis.hvqvideoCodebooks?.[s]){let i=document.createElement("script");await new Promise(r=>document.head.append(Object.assign(i,{src:e,onload:r,onerror:r}))),i.remove()}let t=globalThis.hvqvideoCodebooks?.[s];if(!t)throw new Error(`codebook-${s}.js cannot be loaded: it must lie beside player.js`);return t}var f=class{worker;isStopped=!1;constructor(e,t){let i=r=>this.isStopped||t({kind:"failure",message:r});M??=URL.createObjectURL(new Blob(['"use strict";(()=>{var p=[1,2,3];var S=class extends Error{name="FormatError"},d=class extends S{name="DamageError"};function A(n){return new S(`${n}, which needs a newer hvqvideo: upgrade to read it`)}function T(n){try{return n()}catch(e){if(e instanceof d)return;throw e}}var g=class{constructor(e,t=0){this.bytes=e;this.position=t}bytes;position;get left(){return this.bytes.length-this.position}take(e){let t=this.pass(e);return this.bytes.subarray(t,this.position)}fixed(e=1){return C(this.bytes,this.pass(e),e)}varint(e=9){for(let t=0,r=0;t<e;t++){let i=this.fixed();if(r+=(i&127)*128**t,i<128)return r}throw new d("a number is too long")}pass(e){if(e>this.left)throw new d("a field runs past the end of its record");return this.position+=e,this.position-e}},B=class{bytes=new Uint8Array(0);add(e){let{buffer:t,byteOffset:r,length:i}=this.bytes,s=i+e.length;if(r+s<=t.byteLength)this.bytes=new Uint8Array(t,r,s);else{let o=new Uint8Array(new ArrayBuffer(s+i),0,s);o.set(this.bytes),this.bytes=o}this.bytes.set(e,i)}drop(e){this.bytes=this.bytes.subarray(e)}};function C(n,e,t){let r=0;for(let i=t-1;i>=0;i--)r=r*256+n[e+i];return r}function re(n,e){return e.startsWith(String.fromCharCode(...n.subarray(0,e.length)))}function ne(n){let e=atob(n),t=new Uint8Array(e.length);for(let r=0;r<t.length;r++)t[r]=e.charCodeAt(r);return t}function Qe(n,e){return Int32Array.from({length:256},(t,r)=>{let i=r<<e;for(let s=0;s<8;s++)i=n(i);return i})}var Pt=Qe(n=>n>>>1^(n&1?3988292384:0),0),Lt=Qe(n=>(n<<1^(n&32768?4129:0))&65535,8);function ie(n,e,t){let r=-1;for(let i=e;i<t;i++)r=r>>>8^Pt[(r^n[i])&255];return~r>>>0}function Je(n,e,t){let r=65535;for(let i=e;i<t;i++)r=r<<8&65535^Lt[r>>8^n[i]];return r}function D(n){let e=n.length-4;return e>=0&&ie(n,0,e)===C(n,e,4)}var m=Uint8Array,N=Uint16Array,Ht=Int32Array,_e=new m([0,0,0,0,0,0,0,0,1,1,1,1,2,2,2,2,3,3,3,3,4,4,4,4,5,5,5,5,0,0,0,0]),et=new m([0,0,0,0,1,1,2,2,3,3,4,4,5,5,6,6,7,7,8,8,9,9,10,10,11,11,12,12,13,13,0,0]),qt=new m([16,17,18,0,8,7,9,6,10,5,11,4,12,3,13,2,14,1,15]),tt=function(n,e){for(var t=new N(31),r=0;r<31;++r)t[r]=e+=1<<n[r-1];for(var i=new Ht(t[30]),r=1;r<30;++r)for(var s=t[r];s<t[r+1];++s)i[s]=s-t[r]<<5|r;return{b:t,r:i}},rt=tt(_e,2),nt=rt.b,Wt=rt.r;nt[28]=258,Wt[258]=28;var it=tt(et,0),Gt=it.b,Zr=it.r,Fe=new N(32768);for(c=0;c<32768;++c)z=(c&43690)>>1|(c&21845)<<1,z=(z&52428)>>2|(z&13107)<<2,z=(z&61680)>>4|(z&3855)<<4,Fe[c]=((z&65280)>>8|(z&255)<<8)>>1;var z,c,V=(function(n,e,t){for(var r=n.length,i=0,s=new N(e);i<r;++i)n[i]&&++s[n[i]-1];var o=new N(e);for(i=1;i<e;++i)o[i]=o[i-1]+s[i-1]<<1;var a;if(t){a=new N(1<<e);var f=15-e;for(i=0;i<r;++i)if(n[i])for(var v=i<<4|n[i],l=e-n[i],h=o[n[i]-1]++<<l,u=h|(1<<l)-1;h<=u;++h)a[Fe[h]>>f]=v}else for(a=new N(r),i=0;i<r;++i)n[i]&&(a[i]=Fe[o[n[i]-1]++]>>15-n[i]);return a}),Y=new m(288);for(c=0;c<144;++c)Y[c]=8;var c;for(c=144;c<256;++c)Y[c]=9;var c;for(c=256;c<280;++c)Y[c]=7;var c;for(c=280;c<288;++c)Y[c]=8;var c,st=new m(32);for(c=0;c<32;++c)st[c]=5;var c;var $t=V(Y,9,1);var Kt=V(st,5,1),Ce=function(n){for(var e=n[0],t=1;t<n.length;++t)n[t]>e&&(e=n[t]);return e},k=function(n,e,t){var r=e/8|0;return(n[r]|n[r+1]<<8)>>(e&7)&t},ze=function(n,e){var t=e/8|0;return(n[t]|n[t+1]<<8|n[t+2]<<16)>>(e&7)},Vt=function(n){return(n+7)/8|0},Te=function(n,e,t){return(e==null||e<0)&&(e=0),(t==null||t>n.length)&&(t=n.length),new m(n.subarray(e,t))};var Yt=["unexpected EOF","invalid block type","invalid length/literal","invalid distance","stream finished","no stream handler",,"no callback","invalid UTF-8 data","invalid extra field","date not in range 1980-2099","filename too long","stream finishing","invalid zip data","comment too long"],b=function(n,e,t){var r=new Error(e||Yt[n]);if(r.code=n,Error.captureStackTrace&&Error.captureStackTrace(r,b),!t)throw r;return r},Zt=function(n,e,t,r){var i=n.length,s=r?r.length:0,o=i*8,a=!t,f=e.i,v=a||f!=2,l=e.f||0,h=e.p||0,u=e.b||0,E=e.l,F=e.d,W=e.m,G=e.n;if(!i||l&&!E)return a?new m(0):t.subarray(0,e.b||0);a&&(t=new m(i*3));var ye=function(Ze){var Xe=t.length;if(Ze>Xe){var je=new m(Math.max(Xe*2,Ze));je.set(t),t=je}};do{if(!E){l=k(n,h,1);var ge=k(n,h+1,3);if(h+=3,ge)if(ge==1)E=$t,F=Kt,W=9,G=5;else if(ge==2){var xe=k(n,h,31)+257,He=k(n,h+10,15)+4,qe=xe+k(n,h+5,31)+1;h+=14;for(var $=new m(qe),Se=new m(19),w=0;w<He;++w)Se[qt[w]]=k(n,h+w*3,7);h+=He*3;for(var We=Ce(Se),It=(1<<We)-1,Rt=V(Se,We,1),w=0;w<qe;){var Ge=Rt[k(n,h,It)];h+=Ge&15;var x=Ge>>4;if(x<16)$[w++]=x;else{var I=0,te=0;for(x==16?(te=3+k(n,h,3),h+=2,I=$[w-1]):x==17?(te=3+k(n,h,7),h+=3):x==18&&(te=11+k(n,h,127),h+=7);te--;)$[w++]=I}}var $e=$.subarray(0,xe),U=$.subarray(xe);W=Ce($e),G=Ce(U),E=V($e,W,1),F=V(U,G,1)}else b(1);else{var x=Vt(h)+4,be=n[x-4]|n[x-3]<<8,we=x+be;if(we>i){f&&b(0);break}v&&ye(u+be),t.set(n.subarray(x,Math.min(we,x+t.length-u)),u),e.b=u+=be,e.p=h=we*8,e.f=l;continue}if(h>o){f&&b(0);break}}v&&ye(u+131072);for(var Bt=(1<<W)-1,Dt=(1<<G)-1,Ae=h;;Ae=h){var I=E[ze(n,h)&Bt],R=I>>4;if(h+=I&15,h>o){f&&b(0);break}if(I||b(2),R<256)t[u++]=R;else if(R==256){Ae=h,E=null;break}else{var Ke=R-254;if(R>264){var w=R-257,K=_e[w];Ke=k(n,h,(1<<K)-1)+nt[w],h+=K}var ke=F[ze(n,h)&Dt],Ee=ke>>4;ke||b(3),h+=ke&15;var U=Gt[Ee];if(Ee>3){var K=et[Ee];U+=ze(n,h)&(1<<K)-1,h+=K}if(h>o){f&&b(0);break}v&&ye(u+131072);var Ve=u+Ke;if(u<U){var Ye=s-U,Nt=Math.min(U,Ve);for(Ye+u<0&&b(3);u<Nt;++u)t[u]=r[Ye+u]}for(;u<Ve;++u)t[u]=t[u-U]}}e.l=E,e.p=Ae,e.b=u,e.f=l,E&&(l=1,e.m=W,e.d=F,e.n=G)}while(!l&&(v||u<t.length));return u!=t.length&&a?Te(t,0,u):t.subarray(0,u)};var Xt=new m(0);var jt=function(n,e){return((n[0]&15)!=8||n[0]>>4>7||(n[0]<<8|n[1])%31)&&b(6,"invalid zlib data"),(n[1]>>5&1)==+!e&&b(6,"invalid zlib data: "+(n[1]&32?"need":"unexpected")+" dictionary"),(n[1]>>3&4)+2};var Ue=(function(){function n(e,t){typeof e=="function"&&(t=e,e={}),this.ondata=t;var r=e&&e.dictionary&&e.dictionary.subarray(-32768);this.s={i:0,b:r?r.length:0},this.o=new m(32768),this.p=new m(0),r&&this.o.set(r)}return n.prototype.e=function(e){if(this.ondata||b(5),this.d&&b(4),!this.p.length)this.p=e;else if(e.length){var t=new m(this.p.length+e.length);t.set(this.p),t.set(e,this.p.length),this.p=t}},n.prototype.c=function(e){this.s.i=+(this.d=e||!1);var t=this.s.b,r=Zt(this.p,this.s,this.o);if(this.ondata(Te(r,t,this.s.b),this.d),this.o=new m(r.buffer,r.byteOffset),this.s.b>262144){var i=this.o.subarray(this.s.b-32768,this.s.b);this.o.length>1048575&&(this.o=new m(524288)),this.o.set(i),this.s.b=32768}this.p=Te(this.p,this.s.p/8|0),this.s.p&=7},n.prototype.push=function(e,t){this.e(e),this.c(t)},n})();var ot=(function(){function n(e,t){Ue.call(this,e,t),this.v=e&&e.dictionary?2:1}return n.prototype.push=function(e,t){if(Ue.prototype.e.call(this,e),this.v){if(this.p.length<6&&!t)return;this.p=this.p.subarray(jt(this.p,this.v-1)),this.v=0}t&&(this.p.length<4&&b(6,"invalid zlib data"),this.p=this.p.subarray(0,-4)),Ue.prototype.c.call(this,t)},n})();var Qt=typeof TextDecoder<"u"&&new TextDecoder,Jt=0;try{Qt.decode(Xt,{stream:!0}),Jt=1}catch{}var Z=class extends Error{constructor(t){super(`codebook-${t}.js has not been loaded`);this.number=t}number},_t=1,er=2,tr=7,Me=1024,at=new Map;function Ie(n){if(!p.includes(n))throw A(`the video uses built-in codebook ${n}`);let e=globalThis.hvqvideoCodebooks?.[n];if(!e)throw new Z(n);let t=at.get(n)??ut(ne(e));return at.set(n,t),t}function ht(n){if(!re(n,"HVQC"))throw new S("not an hvqvideo codebook");if(!D(n))throw new d("the codebook is cut short or corrupt: its checksum is wrong");return ut(n)}function ut(n){let e=new g(n,4),[t,r,i,s]=e.take(4);if(t<1||t>2||r>tr)throw A("the codebook is of an unknown kind");let o=(r&_t)!==0,a=(r&er)!==0;if(i<6||i>(t===1?12:8)||(o?a:t===2))throw new d("the codebook\'s header is not valid");let f=(o?6:1)<<i,v=t===1?f+3*468*16:8*588*16,l=rr(e.take(e.fixed(4)),16*f+v+(a?1344*f:0)),h=s?Ie(s).model:[];for(let u=0;u<Math.min(l.length,h.length);u++)l[u]+=h[u];if(l.subarray(0,16*f).includes(128))throw new d("the codebook has a shape that cannot be negated");return{version:t,indexBits:i,classed:o,averaged:a,model:l}}function rr(n,e){let t=new Uint8Array(e),r=0,i=new ot(s=>{t.set(s,r),r+=s.length});try{for(let s=0;s<n.length;s+=Me)i.push(n.subarray(s,s+Me),s+Me>=n.length)}catch{r=-1}if(r!==e)throw new d("the codebook\'s contents do not match its header");return t}var nr=["center","left","topleft"],ir=["bt601","bt709","bt2020"],ft=8192,sr=2,or=1,O=8;function se({width:n,height:e}){return Math.ceil(n/32)*Math.ceil(e/32)}function Re(n){if(!re(n,"HVQV"))throw new S("not an .hvq file: it does not start with HVQV");if(n.length<O)return O;if(n[4]<1||n[4]>sr)throw A(`the file is of format version ${n[4]}`);return O+C(n,5,3)+4}function ct(n){let e=Re(n);if(n.length<e)throw new d(n.length?"the header is cut short or corrupt":"the file is empty");if(!D(n.subarray(0,e)))throw new d("the header is corrupt: its checksum is wrong");let t=new g(n.subarray(O,e-4)),r=ar(t),i=t.varint(),s=hr(t);if(!i==!s)throw new S("the header must either name a codebook or carry one");return{format:r,codebook:s?ht(s):Ie(i)}}function ar(n){let[e,t,r,i,s,o,a]=Array.from({length:7},()=>n.varint());if(Math.min(e,t)<1||Math.max(e,t)>ft)throw new S(`the video is ${e}x${t}, but each side must be from 1 to ${ft}`);if((s||o?[r,i,s,o]:[r,i]).some(u=>u<1||u>=2**31))throw new S("the frame rate or pixel aspect is out of range");let v=nr[a&3],l=ir[a>>2&3];if(!v||!l||a>=32)throw A(`the video has colour description ${a}`);let h=s?s/o:1;return{width:e,height:t,fps:r/i,aspect:h,siting:v,matrix:l,fullRange:a>=16}}function hr(n){let e;for(;n.left;){let t=n.varint(),r=n.take(n.varint());if(t===or)e=r;else if(t%2)throw A(`the file uses feature ${t}`)}return e}var j=4,L=1,lt=2,P=-1,vt=224,pt=240,ur=16,fr=4096,cr=2**28,dt=256,mt=Symbol("starved"),yt=n=>n?Math.floor(Math.log2(n))+1:0,Be=n=>n.kind===P||n.kind===L;function X({number:n,bits:e},t){return e===16?n-t&65535:n-t>>>0}var oe=class{constructor(e,t,r=0){this.offset=t;this.number=r;this.maxFrameBytes=8192*e+65536,this.checksAllowed=cr-dt*t}offset;number;hasEnded=!1;queue=new B;maxFrameBytes;checksAllowed;position=0;neededOffset=0;damageOffset;upcoming;lost=0;dataRecord;isClosed=!1;feed(e){this.hasEnded||(this.upcoming||(this.queue.drop(this.position),this.offset+=this.position,this.position=0),this.queue.add(e))}close(){this.isClosed=!0}next(){for(;!this.hasEnded;){if(this.upcoming??=this.findUpcoming(),!this.upcoming)return;let{start:e,end:t,kind:r,body:i}=this.upcoming,s=this.dataRecord?.end===this.offset+e?this.dataRecord:void 0,o=s?.offset??this.offset+e;if(this.lost>0)return this.lost--,{number:this.number++,offset:o};if(this.upcoming=void 0,this.position=t,r===P)return{number:this.number++,offset:o,payload:i,data:s?.body};if(r===L)this.hasEnded=!0;else{if(r%2)throw A(`the file has a record of kind ${r}`);r===lt&&(this.dataRecord={offset:this.offset+e,end:this.offset+t,body:i})}}}findUpcoming(){if(!(!this.isClosed&&this.offset+this.queue.bytes.length<this.neededOffset))try{let e=this.expected()??this.search(),t=e&&Be(e)?X(e,this.number):0;return this.lost=e&&this.isPlausible(t,e)?t:0,e}catch(e){if(e===mt)return;throw e}}expected(){if(this.damageOffset!==void 0)return;let e=this.probe(this.position);if(e&&(e.kind!==P||!X(e,this.number)))return e;let t=e&&this.probe(e.end);if(t&&Be(t)&&X(t,this.number)===1)return t;this.damageOffset=this.offset+this.position}search(){for(;this.has(this.position+j);this.position++){let e=this.mayStartRecord(this.position)?this.probe(this.position):void 0;if(e&&(e.kind!==P||this.isConvincing(e)))return this.damageOffset=void 0,e}}mayStartRecord(e){let t=this.queue.bytes,r=t[e];if(!r)return t[e+1]===L||t[e+1]===lt;let i=t[e+(r<vt?1:2)];return r>=pt||i<16||i>=128}isConvincing(e){let t=X(e,this.number);if(!this.isPlausible(t,e))return!1;let r=this.offset+e.start-(this.damageOffset??0),i=this.number+t,s=ur+yt(t)+yt(r)-e.bits;for(let o=e;s>0;s-=o.bits)if(o=this.probe(o.end),!o||Be(o)&&X(o,++i))return!1;return!0}isPlausible(e,{bits:t,start:r}){let i=(this.offset+r)/j+fr;return e<2**(t-1)&&this.number+e<=i}probe(e){if(!this.has(e+j))return;let t=this.queue.bytes,r=t[e];if(!r)return this.probeControl(e);if(r<vt){let o=e+1+r;if(!this.has(o+2))return;let a=Je(t,e,o)^C(t,o,2);return{start:e,end:o+2,kind:P,body:t.subarray(e+1,o),number:a,bits:16}}let i=(r&15)<<8|t[e+1];if(r<pt)return this.probeWide(e,2,i);let s=i<<16|t[e+2]<<8|t[e+3];if(!(s>this.maxFrameBytes||!this.has(e+5)))return t[e+4]===(ie(t,e,e+4)&255)?this.probeWide(e,5,s):void 0}probeWide(e,t,r){let i=this.queue.bytes,s=e+t+r,o=this.checksAllowed+dt*(this.offset+e);if(r>o||!r&&i[e]||!this.has(s+4))return;this.checksAllowed-=r;let a=(ie(i,e,s)^C(i,s,4))>>>0;return{start:e,end:s+4,kind:P,body:i.subarray(e+t,s),number:a,bits:32}}probeControl(e){let t=this.probeWide(e,4,C(this.queue.bytes,e+2,2));if(!t||t.number)return;let r=this.queue.bytes[e+1];return T(()=>({...t,kind:r,number:r===L?new g(t.body).varint():0}))}has(e){if(e<=this.queue.bytes.length)return!0;if(this.isClosed)return!1;throw this.neededOffset=this.offset+e,mt}};var bt=new Map;function y(n,e=[]){postMessage(n,{transfer:e})}function M(n){let e=n instanceof WebAssembly.RuntimeError||n instanceof RangeError,t=n instanceof Error?n.message:String(n);y({kind:"failure",message:e?`there is not enough memory (${t})`:t})}function wt(n,e){globalThis.hvqvideoCodebooks={...globalThis.hvqvideoCodebooks,[n]:e},bt.get(n)?.()}async function Q(n){try{let e=ct(n);return y({kind:"format",format:e.format,version:e.codebook.version}),e}catch(e){if(!(e instanceof Z))throw e;return y({kind:"need-codebook",number:e.number}),await new Promise(t=>bt.set(e.number,t)),Q(n)}}var lr=25,gt=0;async function xt(){if(performance.now()<gt+lr)return;let{port1:n,port2:e}=new MessageChannel;await new Promise(t=>{n.onmessage=t,e.postMessage(0)}),n.close(),gt=performance.now()}var ae=1,J=4,De=2,vr=8,At=128,pr=8,dr=128,St=128,mr=79,Ne=5,kt=n=>n.length===1&&n[0]===At;function _(n,e){let t=new g(n),r=t.fixed(),i=r&At?2:1,s=r>>4&7;if(i===1&&s)throw A("a frame uses an unknown coding tool");let o=i===2&&!(r&De)?t.fixed():0,a=r&J?t.varint(Ne):0,f=r&J?a+t.varint(Ne):0;if(f>e||r&ae&&r&(De|J))throw new d("the frame\'s header is not valid");let v=yr(t,e);return{version:i,key:(r&ae)!==0,carry:(r&De)!==0,deblock:(r&vr)!==0,refreshStart:a,refreshEnd:f,lumaStrength:s,priorSet:o&7,snapshot:(o&pr)!==0,chromaStrength:o>>4&7,wide:(o&dr)!==0,slices:v,missingTiles:v.reduce((l,h)=>l-h.coded-h.implied,e)}}function yr(n,e){let t=[];for(let r=0;n.left;){let i=n.fixed(),[s,o,a,f]=i&St?[0,0,0,0].map(()=>n.varint(Ne)):[0,e,0,n.left],v=i&~St,l=s+o+a;if(v>mr||s<r||l===s||l>e)throw new d("a slice\'s header is not valid");t.push({qp:v,first:s,coded:o,implied:a,data:n.take(f)}),r=l}return t}var Et;function Ct(){try{Et??=new WebAssembly.Module(ne("AGFzbQEAAAABTgtgA39/fwBgBX9/f39/AGABfwF/YAh/f39/f39/fwBgAABgBH9/f38AYAJ/fwBgBn9/f39/fwF/YAd/f39/f39/AGAFfHx/f38AYAF/AAMYFwEHAwACAAQAAgUFAggBAQAGAwAEBgkKBQMBAAEGjwI2fwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC34BQgALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC34BQgALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALB6gBDQxyZXNlcnZlU3RhdGUADwtkZWNvZGVTbGljZQARDGNvbmNlYWxUaWxlcwASC2ZpbmlzaEZyYW1lABAJc2V0Q29sb3VyABUJd3JpdGVSZ2JhABQLZ3Vlc3NNb3Rpb24AEwdyZXNlcnZlAAsJdGFrZU1vZGVsAAoLd3JpdGVPdXRwdXQACQpsaXN0TGVhdmVzAAgKc3RhcnRGcmFtZQAHBm1lbW9yeQIACAEGDAELCo62ARf7BAIHfwF7IAJBCHFBAEchCiMBIAFBA3VsIABBA3VqIggjCWohBSMBIQlBASACQQNxQQFrdCEGIAL9DyEMA0AgBiAHSgRAIAZBEEYEQCAFIAz9CwQABSAGQQhGBEAgBSAM/VsDAAAFIAZBBEYEQCAFIAz9WgIAAAUgBkECRgRAIAUgDP1ZAQAABSAFIAz9WAAAAAsLCwsgBSAJaiEFIAdBAWohBwwBCwsjCiAIQQJ0aiEFIwFBAnQhCSAGQQJ0IQggA/0RIQxBACEHA0AgBiAHSgRAIAhBEEYEQCAFIAz9CwQABSAIQQhGBEAgBSAM/VsDAAAFIAhBBEYEQCAFIAz9WgIAAAUgCEECRgRAIAUgDP1ZAQAABSAFIAz9WAAAAAsLCwsgBSAJaiEFIAdBAWohBwwBCwtBACEFA0AgBUEDSARAIAAjAyAFQSRsaiIHKAIAIgl1IQYgASAJdSEIIAJBA3EgCWshCSAKBEAgByAGIAhBBCAJdCACQQR1EA0FIAcgBiAIQQQgCXQgAxAOCyAEQX9GBEAgBygCHCAHKAIgIgsgCEECdWxqIAZBAnVBAXRqIQZBASAJdCIJQQF0IQggCUEBayAKQQV0Qf8BIxsjGiAHKAIAG0EEdSIHIAdB/wFOG0EIdHJy/RAhDEEAIQcDQCAHIAlIBEAgCEEQRgRAIAYgDP0LBAAFIAhBCEYEQCAGIAz9WwMAAAUgCEEERgRAIAYgDP1aAgAABSAIQQJGBEAgBiAM/VkBAAAFIAYgDP1YAAAACwsLCyAGIAtqIQYgB0EBaiEHDAELCwVBBUEEIAcgBiAIIAkgCiAEEAEbIQQLIAVBAWohBQwBCwsL+BUDB38EewF+IAAoAhwgACgCICACQQJ1bGogAUECdUEBdGohCSAEQQZsIAVqQQJ0IANqQQdsQYQBaiEFIAEgACgCACILdEEBayIHIAIgC3QiBnJBAE4EfyMNIwIgBkEFdWwgB0EFdWpMBUEACwRAQQEgCUECay8BACIIQRhxQQN2IgcgBxshBiAFIAcgBiAGQQJqQQEgA3RBAWsiByAIQQdxIgZIGyAGIAdGG2ohBQsjLSABIAt0IgcgAiALdEEBayIGckEATgR/Iw0jAiAGQQV1bCAHQQV1akwFQQALBH9BASAJIAAoAiBrLwEAIgZBGHFBA3YiCSAJGyEHIAUgCSAHIAdBAmpBASADdEEBayIJIAZBB3EiB0gbIAcgCUYbagUgBQtBBXRqIgX9AAQAIg0jFkEPdEH//wFqIxRu/RAiDv00IhAgBf0ABBAiDyAO/TQiDv1l/WRpIglBAXQgBWoiB0ECay8BAEH//wFxIQYjFCAHLwEAbEEPdiAGIxRsQQ92IgZrIghnQRBrIQcgCCAHdCQUIwVCMIhCECAHrSIRfYinIxYgBmsgB3RyJBYjBSARhiQFIwYgB2skBiMGQRBIBEADQCMGQThMBEAjDiMkSARAIw4iB0EBaiQOIwUgBzEAAEI4IwasfYaEJAULIwZBCGokBgwBCwsLIAUgDf0MAQACAAMABAAFAAYABwAIAP0M8H/wf/B/8H/wf/B/8H/wfyAQ/U/9jgEgDf2RAUEG/YwB/Y4B/QsEACAFIA/9DAkACgALAAwADQAOAA8AEAD9DPB/8H/wf/B/8H/wf/B/8H8gDv1P/Y4BIA/9kQFBBv2MAf2OAf0LBBAgCUEORiADQQBKcQRAQQIgA3QhB0EDQQAgCxshC0EAIQUDQCAFQQRIBEAgACABIAVBAXEgB2xqIAIgBUEBdSAHbGogA0EBayAEIAsQARogBUEBaiEFDAELCwUgCUUgCUEORnIEQCAAKAIcIAAoAiAiBSACQQJ1bGogAUECdUEBdGohAUEBIAN0IgNBAXQhAiADQQFrIARBBXRB/wEjGyMaIAAoAgAbQQR1IgAgAEH/AU4bQQh0cnL9ECENQQAhAANAIAAgA0gEQCACQRBGBEAgASAN/QsEAAUgAkEIRgRAIAEgDf1bAwAABSACQQRGBEAgASAN/VoCAAAFIAJBAkYEQCABIA39WQEAAAUgASAN/VgAAAALCwsLIAEgBWohASAAQQFqIQAMAQsLBSAJQQ9GBH8jLUHgEGoiB/0ABAAiDSMWQQ90Qf//AWojFG79ECIO/TQiECAH/QAEECIPIA79NCIO/WX9ZGkiBUEBdCAHaiIGQQJrLwEAQf//AXEhCCMUIAYvAQBsQQ92IAgjFGxBD3YiCGsiCmdBEGshBiAKIAZ0JBQjBUIwiEIQIAatIhF9iKcjFiAIayAGdHIkFiMFIBGGJAUjBiAGayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIGQQFqJA4jBSAGMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgByAN/QwBAAIAAwAEAAUABgAHAAgA/Qzwf/B/8H/wf/B/8H/wf/B/IBD9T/2OASAN/ZEBQQb9jAH9jgH9CwQAIAcgD/0MCQAKAAsADAANAA4ADwAQAP0M8H/wf/B/8H/wf/B/8H/wfyAO/U/9jgEgD/2RAUEG/YwB/Y4B/QsEEEExIAVBwCpqLQAAIgcEfyAFQQF0QaAqai8BAAJ/IwRFBEAjFkEPdEH//wFqIxRuQQ8gB2siBXYiByAFdCEGIxQgB0EBaiAFdGxBD3YgBiMUbEEPdiIGayIIZ0EQayEFIAggBXQkFCMFQjCIQhAgBa0iEX2IpyMWIAZrIAV0ciQWIwUgEYYkBSMGIAVrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgVBAWokDiMFIAUxAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyAHDAELIw8gB0gEQANAIw9BOEwEQCMYIyxKBEAjGEEBayQYIxcjGDEAACMPrIaEJBcLIw9BCGokDwwBCwsLIxenQQEgB3RBAWtxIxcgB6yIJBcjDyAHayQPC2oFIAULQQ5qIgUgBUExThsFIAkLIgdBAXEEfyMtIARBAXQgC2pBAnRBxABqIANqQQV0aiIG/QAEACINIxZBD3RB//8BaiMUbv0QIg79NCIQIAb9AAQQIg8gDv00Ig79Zf1kaSIFQQF0IAZqIghBAmsvAQBB//8BcSEKIxQgCC8BAGxBD3YgCiMUbEEPdiIKayIMZ0EQayEIIAwgCHQkFCMFQjCIQhAgCK0iEX2IpyMWIAprIAh0ciQWIwUgEYYkBSMGIAhrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIghBAWokDiMFIAgxAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyAGIA39DAEAAgADAAQABQAGAAcACAD9DPB/8H/wf/B/8H/wf/B/8H8gEP1P/Y4BIA39kQFBBv2MAf2OAf0LBAAgBiAP/QwJAAoACwAMAA0ADgAPABAA/Qzwf/B/8H/wf/B/8H/wf/B/IA79T/2OASAP/ZEBQQb9jAH9jgH9CwQQIAVBwCpqLQAAIgYEfyAFQQF0QaAqai8BAAJ/IwRFBEAjFkEPdEH//wFqIxRuQQ8gBmsiBXYiBiAFdCEIIxQgBkEBaiAFdGxBD3YgCCMUbEEPdiIIayIKZ0EQayEFIAogBXQkFCMFQjCIQhAgBa0iEX2IpyMWIAhrIAV0ciQWIwUgEYYkBSMGIAVrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgVBAWokDiMFIAUxAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyAGDAELIw8gBkgEQANAIw9BOEwEQCMYIyxKBEAjGEEBayQYIxcjGDEAACMPrIaEJBcLIw9BCGokDwwBCwsLIxenQQEgBnRBAWtxIxcgBqyIJBcjDyAGayQPC2oFIAULQQFqIggEfyAIQQACfyMERQRAIxZBD3RB//8BaiMUbkEOdiIGQQ50IQUjFCAGQQFqQQ50bEEPdiAFIxRsQQ92IgprIgxnQRBrIQUgDCAFdCQUIwVCMIhCECAFrSIRfYinIxYgCmsgBXRyJBYjBSARhiQFIwYgBWskBiMGQRBIBEADQCMGQThMBEAjDiMkSARAIw4iBUEBaiQOIwUgBTEAAEI4IwasfYaEJAULIwZBCGokBgwBCwsLIAYMAQsjD0EATARAA0AjD0E4TARAIxgjLEoEQCMYQQFrJBgjFyMYMQAAIw+shoQkFwsjD0EIaiQPDAELCwsjF6dBAXEjF0IBiCQXIw9BAWskDwtrIgVzIAVrBUEACwVBAAshBSAAKAIQIAAoAgwiBiACbGogAWogBiADIAQjGyMaIAsbIAUgB0EBdSIFEAwgACgCHCAAKAIgIgcgAkECdWxqIAFBAnVBAXRqIQFBASADdCIDQQF0IQIgA0EBa0ECIAUgBUECThtBAWpBA3QgBEEFdHJB/wEjGyMaIAAoAgAbQQR1IgAgAEH/AU4bQQh0cnL9ECENQQAhAANAIAAgA0gEQCACQRBGBEAgASAN/QsEAAUgAkEIRgRAIAEgDf1bAwAABSACQQRGBEAgASAN/VoCAAAFIAJBAkYEQCABIA39WQEAAAUgASAN/VgAAAALCwsLIAEgB2ohASAAQQFqIQAMAQsLCwsgCQuKCAIGfwl7IAQgB2pBAWsgBCAGGyELIAIgAiAHQQJtQQFrIg0gA2xqIAYbIQwDQCAEIApKBEAgBQRAIAogDGohCUGICEHICCAHQQhGGyICIAUgB2wiCEEBdGr9CAEAIQ8gCEEBakEBdCACav0IAQAhECAIQQJqQQF0IAJq/QgBACERIAhBA2pBAXQgAmr9CAEAIRIgB0EEayAIakEBdCACav0IAQAhEyAHQQNrIAhqQQF0IAJq/QgBACEUIAdBAmsgCGpBAXQgAmr9CAEAIRUgB0EBayAIakEBdCACav0IAQAhFkEAIQIDQCACIAtIBEAgCf0CAAAgD/2VASAJ/QIAASAQ/ZUB/Y4BIAn9AgACIBH9lQEgCf0CAAMgEv2VAf2OAf2OASEOIAJBBHRBkBhqIAdBCEYEeyAOIAlBBGoiCP0CAAAgE/2VASAI/QIAASAU/ZUB/Y4BIAj9AgACIBX9lQEgCP0CAAMgFv2VAf2OAf2OAf2OAQUgDgv9CwQAIAJBAWohAiADIAlqIQkMAQsLBSAKIAxqIA1qIQlBACECA0AgAiALSARAIAJBBHRBkBhqIAn9AgAAQQb9iwH9CwQAIAJBAWohAiADIAlqIQkMAQsLCyAGBEAgACAKaiEJQYgIQcgIIAdBCEYbIgIgBiAHbCIIQQF0av0IAQBBCP2LASEPIAhBAWpBAXQgAmr9CAEAQQj9iwEhECAIQQJqQQF0IAJq/QgBAEEI/YsBIREgCEEDakEBdCACav0IAQBBCP2LASESIAdBBGsgCGpBAXQgAmr9CAEAQQj9iwEhEyAHQQNrIAhqQQF0IAJq/QgBAEEI/YsBIRQgB0ECayAIakEBdCACav0IAQBBCP2LASEVIAdBAWsgCGpBAXQgAmr9CAEAQQj9iwEhFkEAIQIDQCACIARIBEAgAkEEdEGQGGoiCP0ABAAgD/2CASAI/QAEECAQ/YIB/Y4BIAj9AAQgIBH9ggEgCP0ABDAgEv2CAf2OAf2OAf0MEAAQABAAEAAQABAAEAAQAP2OASEOIAdBCEYEeyAOIAhBQGsiCP0ABAAgE/2CASAI/QAEECAU/YIB/Y4BIAj9AAQgIBX9ggEgCP0ABDAgFv2CAf2OAf2OAf2OAQUgDgtBBf2MASIOIA79ZiEOIARBBEYEQCAJIA79WgIAAAUgCSAO/VsDAAALIAJBAWohAiABIAlqIQkMAQsLBSAAIApqIQJBACEJA0AgBCAJSgRAIAlBBHRBkBhq/QAEAP0MIQAhACEAIQAhACEAIQAhAP2OAUEG/YwBIg4gDv1mIQ4gBEEERgRAIAIgDv1aAgAABSACIA79WwMAAAsgCUEBaiEJIAEgAmohAgwBCwsLIApBCGohCgwBCwsLPAECf0ECIAJ0IQQDQCADQQRIBEAgACADQQFxIARsaiABIANBAXUgBGxqIAJBAWsQBSADQQFqIQMMAQsLC90OAwV/AX4EeyMtQcAPaiIC/QAEACIIIxZBD3RB//8BaiMUbv0QIgf9NCIKIAL9AAQQIgkgB/00Igf9Zf1kaSIBQQF0IAJqIgNBAmsvAQBB//8BcSEEIxQgAy8BAGxBD3YgBCMUbEEPdiIEayIFZ0EQayEDIAUgA3QkFCMFQjCIQhAgA60iBn2IpyMWIARrIAN0ciQWIwUgBoYkBSMGIANrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgNBAWokDiMFIAMxAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyACIAj9DAEAAgADAAQABQAGAAcACAD9DPB/8H/wf/B/8H/wf/B/8H8gCv1P/Y4BIAj9kQFBBv2MAf2OAf0LBAAgAiAJ/QwJAAoACwAMAA0ADgAPABAA/Qzwf/B/8H/wf/B/8H/wf/B/IAf9T/2OASAJ/ZEBQQb9jAH9jgH9CwQQIAFBwCpqLQAAIgIEfyABQQF0QaAqai8BAAJ/IwRFBEAjFkEPdEH//wFqIxRuQQ8gAmsiAXYiAiABdCEDIxQgAkEBaiABdGxBD3YgAyMUbEEPdiIDayIEZ0EQayEBIAQgAXQkFCMFQjCIQhAgAa0iBn2IpyMWIANrIAF0ciQWIwUgBoYkBSMGIAFrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgFBAWokDiMFIAExAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyACDAELIw8gAkgEQANAIw9BOEwEQCMYIyxKBEAjGEEBayQYIxcjGDEAACMPrIaEJBcLIw9BCGokDwwBCwsLIxenQQEgAnRBAWtxIxcgAqyIJBcjDyACayQPC2oFIAELIgMEfyADQQACfyMERQRAIxZBD3RB//8BaiMUbkEOdiICQQ50IQEjFCACQQFqQQ50bEEPdiABIxRsQQ92IgRrIgVnQRBrIQEgBSABdCQUIwVCMIhCECABrSIGfYinIxYgBGsgAXRyJBYjBSAGhiQFIwYgAWskBiMGQRBIBEADQCMGQThMBEAjDiMkSARAIw4iAUEBaiQOIwUgATEAAEI4IwasfYaEJAULIwZBCGokBgwBCwsLIAIMAQsjD0EATARAA0AjD0E4TARAIxgjLEoEQCMYQQFrJBgjFyMYMQAAIw+shoQkFwsjD0EIaiQPDAELCwsjF6dBAXEjF0IBiCQXIw9BAWskDwtrIgFzIAFrBUEACyIBQR91IQIgACABakH//wNxIy0gAUEAR0E/aiABIAJqIAJzQQNKakEFdGoiAv0ABAAiCCMWQQ90Qf//AWojFG79ECIH/TQiCiAC/QAEECIJIAf9NCIH/WX9ZGkiAUEBdCACaiIDQQJrLwEAQf//AXEhBCMUIAMvAQBsQQ92IAQjFGxBD3YiBGsiBWdBEGshAyAFIAN0JBQjBUIwiEIQIAOtIgZ9iKcjFiAEayADdHIkFiMFIAaGJAUjBiADayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIDQQFqJA4jBSADMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgAiAI/QwBAAIAAwAEAAUABgAHAAgA/Qzwf/B/8H/wf/B/8H/wf/B/IAr9T/2OASAI/ZEBQQb9jAH9jgH9CwQAIAIgCf0MCQAKAAsADAANAA4ADwAQAP0M8H/wf/B/8H/wf/B/8H/wfyAH/U/9jgEgCf2RAUEG/YwB/Y4B/QsEECABQcAqai0AACICBH8gAUEBdEGgKmovAQACfyMERQRAIxZBD3RB//8BaiMUbkEPIAJrIgF2IgIgAXQhAyMUIAJBAWogAXRsQQ92IAMjFGxBD3YiA2siBGdBEGshASAEIAF0JBQjBUIwiEIQIAGtIgZ9iKcjFiADayABdHIkFiMFIAaGJAUjBiABayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIBQQFqJA4jBSABMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgAgwBCyMPIAJIBEADQCMPQThMBEAjGCMsSgRAIxhBAWskGCMXIxgxAAAjD6yGhCQXCyMPQQhqJA8MAQsLCyMXp0EBIAJ0QQFrcSMXIAKsiCQXIw8gAmskDwtqBSABCyIDBH8gA0EAAn8jBEUEQCMWQQ90Qf//AWojFG5BDnYiAkEOdCEBIxQgAkEBakEOdGxBD3YgASMUbEEPdiIEayIFZ0EQayEBIAUgAXQkFCMFQjCIQhAgAa0iBn2IpyMWIARrIAF0ciQWIwUgBoYkBSMGIAFrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgFBAWokDiMFIAExAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyACDAELIw9BAEwEQANAIw9BOEwEQCMYIyxKBEAjGEEBayQYIxcjGDEAACMPrIaEJBcLIw9BCGokDwwBCwsLIxenQQFxIxdCAYgkFyMPQQFrJA8LayIBcyABawVBAAsgAEEQdWpBEHRyC6kXAwt/BHsBfkEEIAJ0IgcjAygCBCAAayIFIwMoAgggAWsiAyADIAVKGyIFSgRAIAVBAEoEQCAAIAEgAhADCw8LIAAgB2ohBSABQR9xQQBHIgMEfyAFQR9xRSAAIAFxIAdxQQBHcgUgAwtFIgMEQCAFIwMoAgRIIQMLIAMEQCABQQFrIgMgBXJBAE4EfyMNIwIgA0EFdWwgBUEFdWpMBUEACyEDCyAAQQFrIgUgAXJBAE4EfyMNIwIgAUEFdWwgBUEFdWpMBUEACyABQQFrIgUgAHJBAE4EfyMNIwIgBUEFdWwgAEEFdWpMBUEAC0EBdHIgAEEBayIFIAFBAWsiCXJBAE4EfyMNIwIgCUEFdWwgBUEFdWpMBUEAC0ECdHIgA0EAR0EDdHIiCUEBcQR/IwkjASABQQN1bCAAQQFrQQN1amotAAAFQQMLIgpBDHFBAEcgCUECcQR/IwkjASABQQFrQQN1bCAAQQN1amotAAAFQQMLIgtBDHFBAEdqIQUjLSMZBH9BBAVBAyAFIAogC3JBCHEbC0EDbCACakEBa0EDbCAKQQNxIAJIaiALQQNxIAJIakEFdGoiA/0ABAAiDyMWQQ90Qf//AWojFG79ECIO/TQiESAD/QAEECIQIA79NCIO/WX9ZGkiBUEBdCADaiIEQQJrLwEAQf//AXEhBiMUIAQvAQBsQQ92IAYjFGxBD3YiBmsiCGdBEGshBCAIIAR0JBQjBUIwiEIQIAStIhJ9iKcjFiAGayAEdHIkFiMFIBKGJAUjBiAEayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIEQQFqJA4jBSAEMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgAyAP/QwBAAIAAwAEAAUABgAHAAgA/Qzwf/B/8H/wf/B/8H/wf/B/IBH9T/2OASAP/ZEBQQb9jAH9jgH9CwQAIAMgEP0MCQAKAAsADAANAA4ADwAQAP0M8H/wf/B/8H/wf/B/8H/wfyAO/U/9jgEgEP2RAUEG/YwB/Y4B/QsEECMlBH9BAAUgBUEISAR/QQEFIAVBDk5BACMEGwsLBEAjLUHAEGoiBP0ABAAiDyMWQQ90Qf//AWojFG79ECIO/TQiESAE/QAEECIQIA79NCIO/WX9ZGkiA0EBdCAEaiIGQQJrLwEAQf//AXEhCCMUIAYvAQBsQQ92IAgjFGxBD3YiCGsiDGdBEGshBiAMIAZ0JBQjBUIwiEIQIAatIhJ9iKcjFiAIayAGdHIkFiMFIBKGJAUjBiAGayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIGQQFqJA4jBSAGMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgBCAP/QwBAAIAAwAEAAUABgAHAAgA/Qzwf/B/8H/wf/B/8H/wf/B/IBH9T/2OASAP/ZEBQQb9jAH9jgH9CwQAIAQgEP0MCQAKAAsADAANAA4ADwAQAP0M8H/wf/B/8H/wf/B/8H/wfyAO/U/9jgEgEP2RAUEG/YwB/Y4B/QsEEEHPACADQcAqai0AACIEBH8gA0EBdEGgKmovAQACfyMERQRAIxZBD3RB//8BaiMUbkEPIARrIgN2IgQgA3QhBiMUIARBAWogA3RsQQ92IAYjFGxBD3YiBmsiCGdBEGshAyAIIAN0JBQjBUIwiEIQIAOtIhJ9iKcjFiAGayADdHIkFiMFIBKGJAUjBiADayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIDQQFqJA4jBSADMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgBAwBCyMPIARIBEADQCMPQThMBEAjGCMsSgRAIxhBAWskGCMXIxgxAAAjD6yGhCQXCyMPQQhqJA8MAQsLCyMXp0EBIAR0QQFrcSMXIASsiCQXIw8gBGskDwtqBSADCyIGBH8gBkEAAn8jBEUEQCMWQQ90Qf//AWojFG5BDnYiBEEOdCEDIxQgBEEBakEOdGxBD3YgAyMUbEEPdiIIayIMZ0EQayEDIAwgA3QkFCMFQjCIQhAgA60iEn2IpyMWIAhrIAN0ciQWIwUgEoYkBSMGIANrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgNBAWokDiMFIAMxAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyAEDAELIw9BAEwEQANAIw9BOEwEQCMYIyxKBEAjGEEBayQYIxcjGDEAACMPrIaEJBcLIw9BCGokDwwBCwsLIxenQQFxIxdCAYgkFyMPQQFrJA8LayIDcyADawVBAAsjHmoiAyADQc8AThsiA0EAIANBAE4bIgMkHiADQQdxQYAIai0AACADQQN1dCQaIANBBWsiA0EAIANBAEobIgNBB3FBgAhqLQAAIANBA3V0JBtBASQlCyAFRSACQQFKcQRAIAAgASACEAMFQQEgBUECSCMZGwRAIAAgASMtIApBCHEEfyAKQQR1BSALQQR1QRAgC0EIcRsLQS1qQQV0aiIA/QAEACIPIxZBD3RB//8BaiMUbv0QIg79NCIRIAD9AAQQIhAgDv00Ig79Zf1kaSIFQQF0IABqIgFBAmsvAQBB//8BcSEDIxQgAS8BAGxBD3YgAyMUbEEPdiIDayIHZ0EQayEBIAcgAXQkFCMFQjCIQhAgAa0iEn2IpyMWIANrIAF0ciQWIwUgEoYkBSMGIAFrJAYjBkEQSARAA0AjBkE4TARAIw4jJEgEQCMOIgFBAWokDiMFIAExAABCOCMGrH2GhCQFCyMGQQhqJAYMAQsLCyAAIA/9DAEAAgADAAQABQAGAAcACAD9DPB/8H/wf/B/8H/wf/B/8H8gEf1P/Y4BIA/9kQFBBv2MAf2OAf0LBAAgACAQ/QwJAAoACwAMAA0ADgAPABAA/Qzwf/B/8H/wf/B/8H/wf/B/IA79T/2OASAQ/ZEBQQb9jAH9jgH9CwQQIAJBCHIgBUEEdHJBAEEBEAAFQQAhA0HgxAD9DAAAAAAAAAAAAAAAAAAAAAD9CwQAQQAkByAJQQFxBEACQCMBIAEgB2pBAWtBA3VsIABBAWtBA3VqIgQjCWotAABBCHENACMKIARBAnRqKAIAIQQDQCADIwdIBEAgBCADQQJ0QeDEAGooAgBGDQIgA0EBaiEDDAELCyMHIgNBAWokByADQQJ0QeDEAGogBDYCAAsLIAlBAnEEQAJAIwEgAUEBa0EDdWwgACAHakEBa0EDdWoiAyMJai0AAEEIcQ0AIwogA0ECdGooAgAhBEEAIQMDQCADIwdIBEAgBCADQQJ0QeDEAGooAgBGDQIgA0EBaiEDDAELCyMHIgNBAWokByADQQJ0QeDEAGogBDYCAAsLIAlBCHEEQAJAIwEgAUEBa0EDdWwgACAHakEDdWoiAyMJai0AAEEIcQ0AIwogA0ECdGooAgAhB0EAIQMDQCADIwdIBEAgByADQQJ0QeDEAGooAgBGDQIgA0EBaiEDDAELCyMHIgNBAWokByADQQJ0QeDEAGogBzYCAAsFIAlBBHEEQAJAIwEgAUEBa0EDdWwgAEEBa0EDdWoiAyMJai0AAEEIcQ0AIwogA0ECdGooAgAhB0EAIQMDQCADIwdIBEAgByADQQJ0QeDEAGooAgBGDQIgA0EBaiEDDAELCyMHIgNBAWokByADQQJ0QeDEAGogBzYCAAsLCyAFQQNxQQJ0QeDEAGooAgAhAyAAIAEgAkEEQQAgBUEESAR/QQAgBUECdEHYxABqKAIAIgAgAEGAgICAAk5BACMEGxsQBCEDQQEFIAVBCEgEf0ECBSAFQQ9GQQAjBBsEfwJAA0AgDSMHSARAIA1BAnRB4MQAaigCACIAQYCAgIACTkEAIwQbDQIgDUEBaiENDAELC0GAgICABCEACyAAEAQhA0EBBSAFQQxOQQAjBBsEf0GAgICABCEDQQJBfyAFQQ5GGwVBfwsLCwsiAEF/RxtyIAMgABAACwsLCABB2MUAJAALEQAgAEEARyQdIAEkCyACJBELrgEBBn8jAyEFA0AgAiMQSARAQQAhAQNAIAEjCEgEQCAFKAIcIAUoAiAgAkECdWxqIAFBAnVBAXRqLwEAQQdxIgYgASACckECdXFFBEAgACADQQN0aiIEIAE7AQAgBCACOwECIAQgBkECdEEEajsBBCAEIwkjASACQQN1bCABQQN1amotAABBDHFBAnY7AQYgA0EBaiEDCyABQQRqIQEMAQsLIAJBBGohAgwBCwsgAwvEBQIOfw57A0AgCEEDSARAIwMgCEEkbGoiDigCACIEIwhqIAR1IQwjECAEaiAEdSEQIAIgASAIG0GQxQBqLQAAIQlBACEKA0AgCiAQSARAIA4oAhQgDigCDCIEIApsaiEPIAkEQEEAIQUgCf0PIRtBgDxBgNAAIAMbIAlt/RAhHEGAJiAJbf0QIR0DQCAFIAxIBEAgBSAPaiIL/QAEACIS/Qz/AP8A/wD/AP8A/wD/AP8A/U4hFSASQQj9jQEhFkEBIQYDQCAGQQNBASADG0wEQP0MAAAAAAAAAAAAAAAAAAAAACEY/QwAAAAAAAAAAAAAAAAAAAAAIRlBACENIAYhBwNAIA1BAkgEQCAbIAsgB2v9AAQAIhQgEv1zIBIgFP1z/VD9cyASIAcgC2r9AAQAIhf9cyAXIBL9c/1Q/XMhGiAYIBQgEv1xIh5BCP2LAUEI/YwBIBogFCALIAdBAXQiEWv9AAQAIhP9cyATIBT9c/1Q/XMiH/0M/wD/AP8A/wD/AP8A/wD/AP1O/ZUBIBcgEv1xIhRBCP2LAUEI/YwBIBogFyALIBFq/QAEACIT/XMgEyAX/XP9UP1zIhP9DP8A/wD/AP8A/wD/AP8A/wD9Tv2VAf2OAf2OASEYIBkgHkEI/YwBIB9BCP2NAf2VASAUQQj9jAEgE0EI/Y0B/ZUB/Y4B/Y4BIRkgDUEBaiENIAQgB2whBwwBCwsgFSAYIBwgHSAGQQFGGyIT/YIB/Y4BIRUgFiAZIBP9ggH9jgEhFiAGQQJqIQYMAQsLIAAgBWogFSAV/WYgFiAW/Wb9DQAQARECEgMTBBQFFQYWBxf9CwQAIAVBEGohBQwBCwsFQQAhBANAIAQgDEgEQCAAIARqIAQgD2r9AAQA/QsEACAEQRBqIQQMAQsLCyAKQQFqIQogACAMaiEADAELCyAIQQFqIQgMAQsLC9UEAgh/An4gASQfIAJBAEciBCQgIAAkKyAAQQZBASACGyIHQQEgAXQiCGxBBHRqIQAjBEUEQCAIIAR0JBUjAEEPakFwcSIBIxUgB0EBdGxqQUBrJAAjAEEQdUEBaj8AayIEQQBKBH8gBEAAQQBIBUEACwRAAAsgASQiQQAhAQNAIAEgB0gEQCMiIxUgAUEBdGxqIQojFSEGIAJBAEchCUEAIQVBACEEQgAhDEIAIQ0DQCAFIAZIBEAgDCAAIAUgCXVqLQAAIgtBD3FBEGogC0EEdnSsfCEMIAVBAWohBQwBCwsDQCAEIAZIBEAgCiAEQQF0aiANIAAgBCAJdWotAAAiBUEPcUEQaiAFQQR2dKx8Ig1CgIACIAasfX4gDH+nIARqQQFqOwEAIARBAWohBAwBCwsgAUEBaiEBIAAgCGohAAwBCwsLQcwEQdQDIwQbIgVBBXQkHCMAQQ9qQXBxIgFBCEEDIwQbIgYjHGxqQUBrJAAjAEEQdUEBaj8AayICQQBKBH8gAkAAQQBIBUEACwRAAAsgASQjQQAhAQNAIAEgBSAGbEgEQCMjIAFBBXRqIQdBACEEQQAhAkIAIQxCACENA0AgBEEQSARAIAwgACAEai0AACIIQQ9xQRBqIAhBBHZ0rHwhDCAEQQFqIQQMAQsLA0AgAkEQSARAIAcgAkEBdGogDSAAIAJqLQAAIgRBD3FBEGogBEEEdnSsfCINQvD/AX4gDH+nIAJqQQFqOwEAIAJBAWohAgwBCwsgAUEBaiEBIABBEGohAAwBCwsgAEEAIAMbJCELOQEBfyAAIwBBD2pBcHEiAGpBQGskACMAQRB1QQFqPwBrIgFBAEoEfyABQABBAEgFQQALBEAACyAAC8gWAw1/B3sBfiACQQBKIhEgA0EBdGohEiMhQQBHIg4EQCARIQ4LQQQgAnQiDSANbEEQIA4bIRBBAEH//wEgBUEfdSIHIAVqIAdzIARsQQEgAnRqIAJBAWp1IgcgB0H//wFOGyIHayAHIAVBAEgb/RAhFEEAIQUDQCAFIBBIBEAgBUEBdEHgNGogFP0LBAAgBUEIaiEFDAELCwNAIAYgC0oEQCMgBH8gEUEEQQIgA0EBdGsgCxtqBUEACyETIwQEQCMtIAsEf0EIIAkgCUEIThtBA2xBAyAGIAtrIgUgBUEDThtqQQJqBUEGIAYgBkEGThtBAWsLIBJBHmxB1ANqakEFdGoiBf0ABAAiFCMWQQ90Qf//AWojFG79ECIW/TQiFyAF/QAEECIVIBb9NCIW/WX9ZGkiCUEBdCAFaiIHQQJrLwEAQf//AXEhCCMUIAcvAQBsQQ92IAgjFGxBD3YiCGsiCmdBEGshByAKIAd0JBQjBUIwiEIQIAetIht9iKcjFiAIayAHdHIkFiMFIBuGJAUjBiAHayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIHQQFqJA4jBSAHMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsgBSAU/QwBAAIAAwAEAAUABgAHAAgA/Qzwf/B/8H/wf/B/8H/wf/B/IBf9T/2OASAU/ZEBQQb9jAH9jgH9CwQAIAUgFf0MCQAKAAsADAANAA4ADwAQAP0M8H/wf/B/8H/wf/B/8H/wfyAW/U/9jgEgFf2RAUEG/YwB/Y4B/QsEECAJQQFqIglBAXRB1ipqLwEAIQcCfyMfQQNqIQUjBEUEQCMWQQ90Qf//AWojFG5BDyAFayIFdiIIIAV0IQojFCAIQQFqIAV0bEEPdiAKIxRsQQ92IgprIgxnQRBrIQUgDCAFdCQUIwVCMIhCECAFrSIbfYinIxYgCmsgBXRyJBYjBSAbhiQFIwYgBWskBiMGQRBIBEADQCMGQThMBEAjDiMkSARAIw4iBUEBaiQOIwUgBTEAAEI4IwasfYaEJAULIwZBCGokBgwBCwsLIAgMAQsjDyAFSARAA0AjD0E4TARAIxgjLEoEQCMYQQFrJBgjFyMYMQAAIw+shoQkFwsjD0EIaiQPDAELCwsjF6dBASAFdEEBa3EjFyAFrIgkFyMPIAVrJA8LIQUFIy1BByAJIAlBB04bQdAqai0AACASQQZsakEBdEHUAGogC0EBaiAGSGpBBXRqIgf9AAQAIhQjFkEPdEH//wFqIxRu/RAiFv00IhcgB/0ABBAiFSAW/TQiFv1l/WRpIgVBAXQgB2oiCUECay8BAEH//wFxIQgjFCAJLwEAbEEPdiAIIxRsQQ92IghrIgpnQRBrIQkgCiAJdCQUIwVCMIhCECAJrSIbfYinIxYgCGsgCXRyJBYjBSAbhiQFIwYgCWskBiMGQRBIBEADQCMGQThMBEAjDiMkSARAIw4iCUEBaiQOIwUgCTEAAEI4IwasfYaEJAULIwZBCGokBgwBCwsLIAcgFP0MAQACAAMABAAFAAYABwAIAP0M8H/wf/B/8H/wf/B/8H/wfyAX/U/9jgEgFP2RAUEG/YwB/Y4B/QsEACAHIBX9DAkACgALAAwADQAOAA8AEAD9DPB/8H/wf/B/8H/wf/B/8H8gFv1P/Y4BIBX9kQFBBv2MAf2OAf0LBBAgBUHAKmotAAAiBwR/IAVBAXRBoCpqLwEAAn8jBEUEQCMWQQ90Qf//AWojFG5BDyAHayIFdiIHIAV0IQkjFCAHQQFqIAV0bEEPdiAJIxRsQQ92IglrIghnQRBrIQUgCCAFdCQUIwVCMIhCECAFrSIbfYinIxYgCWsgBXRyJBYjBSAbhiQFIwYgBWskBiMGQRBIBEADQCMGQThMBEAjDiMkSARAIw4iBUEBaiQOIwUgBTEAAEI4IwasfYaEJAULIwZBCGokBgwBCwsLIAcMAQsjDyAHSARAA0AjD0E4TARAIxgjLEoEQCMYQQFrJBgjFyMYMQAAIw+shoQkFwsjD0EIaiQPDAELCwsjF6dBASAHdEEBa3EjFyAHrIgkFyMPIAdrJA8LagUgBQtBAWoiCUEBakEDdCEHIyIjFSATQQF0bGohCiMWQQ90Qf//AWojFG4hDEEAIQUjFUEBdSEIA0AgCARAIAUgCEEAIAogBSAIakEBa0EBdGovAQAgDE0baiEFIAhBAXUhCAwBCwsgCiAFQQF0aiIIQQJrLwEAQf//AXEhCiMUIAgvAQBsQQ92IAojFGxBD3YiCmsiDGdBEGshCCAMIAh0JBQjBUIwiEIQIAitIht9iKcjFiAKayAIdHIkFiMFIBuGJAUjBiAIayQGIwZBEEgEQANAIwZBOEwEQCMOIyRIBEAjDiIIQQFqJA4jBSAIMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCwsLQf//ASAEIAdsIAJBAmp1IgcgB0H//wFOG/0QIRQgDgRAIyEgBUHACmxqIBBBQGpBA21qIQhBACEHA0AgByAQSARAIAdBAXRB4DRqIgUgBf0ABAAgByAIav0ABAAiFf2JAUEI/YsBIBT9ggH9jwH9CwQAIAUgBf0ABBAgFf2KAUEI/YsBIBT9ggH9jwH9CwQQIAdBEGohBwwBCwsFQQAgBUEBQQMjICMEGyIIdEEBa3EiB0EBcWv9DyEVQeA0QeA0/QAEACMrIBMjH3QgBSAIdWpBBHRq/QAEAP0MAAECAwQFBgcICQoLDA0OD0EDQQAgB0ECcRtBDEEAIAdBBHEbcv0P/VH9DiAV/VEgFf1xIhX9iQFBCP2LASAU/YIB/Y8B/QsEAEHwNEHwNP0ABAAgFf2KAUEI/YsBIBT9ggH9jwH9CwQACyALQQFqIQsMAQsLIAIEQCAOBEBBACEDA0AgAyANSARAQQAhBANAIAQgDUgEQCAAIARqIgL9AgAAIAMgDWwgBGpBAXRB4DRq/QAEAP0MAAQABAAEAAQABAAEAAQABP2CAf2OASEUIAIgFCAU/Wb9WwMAACAEQQhqIQQMAQsLIANBAWohAyAAIAFqIQAMAQsLBUEEIAJ0IQMgAkEIdEHgLGohBANAIAMgD0oEQCAEIA9BAXRqIgL9AAQAIhRB4DT9CAEA/YIBIAL9AARAIhVB4jT9CAEA/YIB/Y4BIAL9AASAASIWQeQ0/QgBAP2CASAC/QAEwAEiF0HmNP0IAQD9ggH9jgH9jgEhGCAUQeg0/QgBAP2CASAVQeo0/QgBAP2CAf2OASAWQew0/QgBAP2CASAXQe40/QgBAP2CAf2OAf2OASEZIBRB8DT9CAEA/YIBIBVB8jT9CAEA/YIB/Y4BIBZB9DT9CAEA/YIBIBdB9jT9CAEA/YIB/Y4B/Y4BIRogFEH4NP0IAQD9ggEgFUH6NP0IAQD9ggH9jgEgFkH8NP0IAQD9ggEgF0H+NP0IAQD9ggH9jgH9jgEhFEEAIQYgACAPaiEFA0AgAyAGSgRAIAUgBf0CAAAgGCAEIAZBAXRqIgL9CAEA/YIBIBkgAkFAa/0IAQD9ggH9jgEgGiACQYABav0IAQD9ggEgFCACQcABav0IAQD9ggH9jgH9jgH9DAQABAAEAAQABAAEAAQABAD9jgFBA/2MAf2OASIVIBX9Zv1bAwAAIAZBAWohBiABIAVqIQUMAQsLIA9BCGohDwwBCwsLBUEAIQIDQCACQQJIBEAgACAAIAFqIgMgAP1cAgD9VgIAAf2JASACQQR0QeA0av0ABAD9DAAEAAQABAAEAAQABAAEAAT9ggH9jgEiFCAU/WYiFP1aAgAAIAMgFP1aAgABIAJBAWohAiAAIAFBAXRqIQAMAQsLCwuYDwIHfwd7IAAoAhAgACgCDCIJIAJsaiABaiEIIAEgACgCACIGdCIHIAMgBnQiCmohBSACIAZ0IgJBH3FBAEciBgR/IAVBH3FFIAIgB3EgCnFBAEdyBSAGC0UiBgRAIAUjAygCBEghBgsgBgRAIAJBAWsiBiAFckEATgR/Iw0jAiAGQQV1bCAFQQV1akwFQQALIQYLIAdBAWsiBSACckEATgR/Iw0jAiACQQV1bCAFQQV1akwFQQALIAJBAWsiBSAHckEATgR/Iw0jAiAFQQV1bCAHQQV1akwFQQALQQF0ciAHQQFrIgcgAkEBayICckEATgR/Iw0jAiACQQV1bCAHQQV1akwFQQALQQJ0ciAGQQBHQQN0ciIGQQFxBH8gCEEBay0AAAUgBkECcQR/IAggCWstAAAFQYABCwshByAGQQRxBH8gCCAJa0EBay0AAAUgBwshAiAIIAlrIQUgBkECcQR/IANBAXQgAyAGQQhxGyIKIAAoAgQgAWsiACAAIApKGwVBAAshCiAHIQFBvyEgAiIAOgAAA0AgCiALSgRAIAtBwCFqIAUtAAAiAToAACALQQFqIQsgBUEBaiEFDAELCwNAIAogA0EBdEECakgEQCAKQcAhaiAB/Q/9CwQAIApBEGohCgwBCwtB3h0gAEH/AXE7AQBBACEFA0AgBSADQQF0TARAIAVBAXRB4B1qIAVBwCFqIgFBAWv9AgAAIAFBAWr9AgAA/Y4B/QwCAAIAAgACAAIAAgACAAIA/Y4BIAH9AgAAQQH9iwH9jgFBAv2NAf0LBAAgBUEIaiEFDAELCyAIQQFrIQEgA0EAIAZBAXEbIQUgAyECQQAhBkG/ISAAOgAAA0AgBSAGSgRAIAZBwCFqIAEtAAAiBzoAACAGQQFqIQYgASAJaiEBDAELCwNAIAUgAkEBdEECakgEQCAFQcAhaiAH/Q/9CwQAIAVBEGohBQwBCwtB3h8gAEH/AXE7AQBBACEBA0AgASACQQF0TARAIAFBAXRB4B9qIAFBwCFqIgBBAWv9AgAAIABBAWr9AgAA/Y4B/QwCAAIAAgACAAIAAgACAAIA/Y4BIAD9AgAAQQH9iwH9jgFBAv2NAf0LBAAgAUEIaiEBDAELCyAEQZAdaiwAACEAIAQEQCAEQQFGBEAgAv0QIQwgAkEBdCIAQeAdav0IAQAhDyAAQeAfav0IAQAhEEEAIQEDQCABIAJIBEAgDP0MAQACAAMABAAFAAYABwAIACAB/RD9jgEiDf2RASERIA0gD/2VASAMIAFBAXRB4B1q/QAEACIS/ZUB/Y4BIAz9jgEhDUEAIQADQCAAIAJIBEAgCCAAIAlsaiABaiEDIA0gECAS/ZEB/Y4BIg0gESAAQQF0QeAfav0IAQD9lQH9jgEgAmhBAWr9jQEiDiAO/WYhDiACQQRGBEAgAyAO/VoCAAAFIAMgDv1bAwAACyAAQQFqIQAMAQsLIAFBCGohAQwBCwsFIARBCU4EQEEAIQQgACACbEEFdSEDA0AgA0F/SARAIANBAXRB4B1qQX8gA2tBgMAAQQAgAGttbEGAAWpBCHVBAXRB3h9qLgEAOwEAIANBAWohAwwBCwsgACEBA0AgAiAESgRAIAFBH3FBCnT9ECENQQAhAwNAIAIgA0oEQCADIAhqIQcgAyABQQV1akEBdEHgHWoiBf0ABAAiDCAF/QAEAiAM/ZEBIA39ggH9jgEiDCAM/WYhDCACQQRGBEAgByAM/VoCAAAFIAcgDP1bAwAACyADQQhqIQMMAQsLIARBAWohBCAAIAFqIQEgCCAJaiEIDAELCwVBoCIhBEEAIQcgACACbEEFdSEDA0AgA0F/SARAIANBAXRB4B9qQX8gA2tBgMAAQQAgAGttbEGAAWpBCHVBAXRB3h1qLgEAOwEAIANBAWohAwwBCwsgACEBA0AgAiAHSgRAIAFBH3FBCnT9ECENQQAhAwNAIAIgA0oEQCADIARqIQUgAyABQQV1akEBdEHgH2oiBv0ABAAiDCAG/QAEAiAM/ZEBIA39ggH9jgEiDCAM/WYhDCACQQRGBEAgBSAM/VoCAAAFIAUgDP1bAwAACyADQQhqIQMMAQsLIAdBAWohByAAIAFqIQEgBEEgaiEEDAELC0EAIQEDQCABIAJIBEBBACEAA0AgACACSARAIAggASAJbGogAGoiAyAAQQV0QaAiaiABaiIEKAIA/REgBCgCIP0cASAEKAJA/RwCIAQoAmD9HAMiDCAM/Q0ABAgMAQUJDQIGCg4DBwsPIgz9WgIAACADIAlqIAz9WgIAASADIAlBAXRqIAz9WgIAAiADIAlBA2xqIAz9WgIAAyAAQQRqIQAMAQsLIAFBBGohAQwBCwsLCwUgAiEBQQAhAANAIAAgA0EBdEgEQCABIABB4B1qLgEAIABB4B9qLgEAamohASAAQQJqIQAMAQsLIAEgA2hBAWp1/RAhDEEAIQEDQCABIANIBEBBACEAA0AgACADSARAIAAgCGohAiAMIAz9ZiENIANBBEYEQCACIA39WgIAAAUgAiAN/VsDAAALIABBCGohAAwBCwsgAUEBaiEBIAggCWohCAwBCwsLC70FAQ9/IAAoAhQhDSAEQYCAgIACTkEAIwQbBEAgACgCGCENIARBgICAgARrIQQLQQEgACgCACIIQQJqIgV0QQFrIgcgBHEhDiAHIARBEHVxIQ8gA0EBQQMgCBsiCEEBdGpBAWohByABIATBIAV1aiAIayILIA0gAiAEIAVBEGp1aiAIayIMIAAoAgwiBGxqaiEFIAcgC2ohCSAHIAxqIQoCQCALIAwgCyAMSBtBYEgEf0EBBSAJIAAoAgRBIGpKCwR/QQEFIAogACgCCEEgakoLDQBBASEGIwxFDQAjDCMCbUEgIAAoAgB1IgYjDCMCb2xBASAJIAlBAUwbTmogBmxBASAKIApBAUwbTiEGCyAGRQRAQSAgACgCAHUiESMMIwJvbCEJIwwEfyMMIwJtBSAAKAIICyISBH8gACgCBAUgCQtBAWshCkEAIQQDQCAEIAdIBEAgEiAEIAtqIgUgCiAFIApIGyIFQQAgBUEAThsiEyAJSGogEWwiBSAAKAIIIgYgBSAGSBtBAWshBkEAIQUDQCAFIAdIBEAgBUEwbEGQCWogBGogDSAAKAIMIAUgDGoiECAGIAYgEEobIhBBACAQQQBOG2xqIBNqLQAAOgAAIAVBAWohBQwBCwsgBEEBaiEEDAELC0GQCSEFQTAhBAsgACgCECACIAAoAgwiAmxqIAFqIQEgDiAPcgRAIAAoAgAEQCABIAIgBSAEIAMgDiAPQQQQAgUgASAAKAIMIAUgBCADIA4gD0EIEAILBSAAKAIMIQcgBSAEIAhsaiAIaiEAQQAhAgNAIAIgA0gEQCADQRBOBEAgASAA/QAEAP0LBAAgA0EgRgRAIAEgAP0ABBD9CwQQCwUgA0EIRgRAIAEgACkDADcDAAUgASAAKAIANgIACwsgASAHaiEBIAAgBGohACACQQFqIQIMAQsLCwuVCAEGf0H4KiEGQQEhAwNAIANBA0wEQEEEIAN0IQdBACEEA0AgBCAHQQJtSARAQQAhBQNAIAVBBEgEQCADQQh0IghB4CxqIAVBBnRqIARBAXRqIAYuAQA7AQAgCEEAIAVrQQZ0aiAHIARrQQF0akGeLmogBi4BADsBACAFQQFqIQUgBkECaiEGDAELCyAEQQFqIQQMAQsLIANBAWohAwwBCwsgACQIIAEkECMIQR9qQSBtJAIgAkECRiQEIwBBD2pBcHEiAEGsAWokACMAQRB1QQFqPwBrIgFBAEoEfyABQABBAEgFQQALBEAACyAAJANBACEBA0AgAUEDSARAIwMgAUEkbGoiAEEBIAEgAUEAShs2AgAgACMIQQ9qQXBxIAAoAgB1NgIEIAAjEEEPakFwcSAAKAIAdTYCCCAAIAAoAgRBD2pBcHFBQGs2AgwjAEEPakFwcSICIAAoAgwgACgCCEFAa2wiA2pBQGskACMAQRB1QQFqPwBrIgRBAEoEfyAEQABBAEgFQQALBEAACyACQYABIAP8CwAgACACIAAoAgxBBXRqQSBqNgIQIwBBD2pBcHEiAiAAKAIMIAAoAghBQGtsIgNqQUBrJAAjAEEQdUEBaj8AayIEQQBKBH8gBEAAQQBIBUEACwRAAAsgAkGAASAD/AsAIAAgAiAAKAIMQQV0akEgajYCFCAAIwQEfyMAQQ9qQXBxIgIgACgCDCAAKAIIQUBrbCIDakFAayQAIwBBEHVBAWo/AGsiBEEASgR/IARAAEEASAVBAAsEQAALIAJBgAEgA/wLACACIAAoAgxBBXRqQSBqBUEACzYCGCAAIAAoAgRBAXU2AiAjAEEPakFwcSICIAAoAiAgACgCCEECdWxqQUBrJAAjAEEQdUEBaj8AayIDQQBKBH8gA0AAQQBIBUEACwRAAAsgACACNgIcIAFBAWohAQwBCwsjAygCBEEDdSQBIwBBD2pBcHEiACMBIwMoAghBA3VsakFAayQAIwBBEHVBAWo/AGsiAUEASgR/IAFAAEEASAVBAAsEQAALIAAkCSMAQQ9qQXBxIgAjASMDKAIIQQN1bEECdGpBQGskACMAQRB1QQFqPwBrIgFBAEoEfyABQABBAEgFQQALBEAACyAAJAojAEEPakFwcSIAIwEjAygCCEEDdWxBAXRqQUBrJAAjAEEQdUEBaj8AayIBQQBKBH8gAUAAQQBIBUEACwRAAAsgACQqIwBBD2pBcHEiACMBIwMoAghBA3VsQQJ0akFAayQAIwBBEHVBAWo/AGsiAUEASgR/IAFAAEEASAVBAAsEQAALIAAkJiMAQQ9qQXBxIgBBwLASaiQAIwBBEHVBAWo/AGsiAUEASgR/IAFAAEEASAVBAAsEQAALIAAkNQuzEgIKfwl7A0AgCkEDSARAIwMgCkEkbGoiBygCECELIAAEQEEAIQQDQCAEIAcoAghBAnVIBEBBACEDIAcoAgRBAnUhBSMRIwIgBEEDIAcoAgBrIgJ1bGsiBiMCIgggBiAISBsiBkEAIAZBAE4bIAJ0/RAhEgNAIAMgBUgEQCAHKAIcIAQgBygCIGxqIANBAXRqIgJBAmv9AAQAIQ39DAAAAQACAAMABAAFAAYABwAgA/0Q/Y4BIgwgAv0ABAAiDv0MBwAHAAcABwAHAAcABwAHAP1O/U79DAAAAAAAAAAAAAAAAAAAAAD9LSAM/QwAAAAAAAAAAAAAAAAAAAAA/TEgDCAF/RD9L/1O/U4gDCAS/S39TyEMIA0gDv2ZAUEI/Y0B/QwGAAYABgAGAAYABgAGAAYA/QwKAAoACgAKAAoACgAKAAoAIA0gDv1QIg/9DCAAIAAgACAAIAAgACAAIAD9Tv0MAAAAAAAAAAAAAAAAAAAAAP0t/VIgDSAO/U79DAMAAwADAAMAAwADAAMAAwD9Tv2OAf2VAf0MIAAgACAAIAAgACAAIAAgAP2OAUEG/Y0BIAwgD/0MOAA4ADgAOAA4ADgAOAA4AP1O/QwAAAAAAAAAAAAAAAAAAAAA/S39TSAHKAIABHv9DAAAAAAAAAAAAAAAAAAAAAAFIwojASAEQQF1bCADQQF1akECdGoiAv0ABAAgAkEEa/0ABAD9kQH9gAFBAf2NAf0MAAAAAAAAAAAAAAAAAAAAAP04/Qz//wAA//8AAP//AAD//wAA/U4L/VD9Tv1OIg39UwRAIAcoAhAgBCAHKAIMbCADakECdGpBAmshAkEAIQYDQCAGQQRIBEAgAv0ABAAiDv0M//8AAP//AAD//wAA//8AAP1OIAL9AAQQIg/9DP//AAD//wAA//8AAP//AAD9Tv2GASIQ/Qz/AP8A/wD/AP8A/wD/AP8A/U4hDCANIA39DAMAAwADAAMAAwADAAMAAwD9lQEgDkEQ/a0BIA9BEP2tAf2GASIO/Qz/AP8A/wD/AP8A/wD/AP8A/U4iDyAQQQj9jQEiEP2RAf0MAwADAAMAAwADAAMAAwADAP2VASAOQQj9jQEiEyAM/ZEB/ZEB/QwAFAAUABQAFAAUABQAFAAU/YIBIhH9gAFBAf2NAf2TAf2WASEOQfDEACAMIBEgDv2WASAO/YEB/ZgBIgz9DAAcABwAHAAcABwAHAAcABz9ggEiDv2OASAPIAz9kQH9Zv0LBABBgMUAIBAgDP2OASATIA79kQH9Zv0LBAAgAkHwxAD9AAQAIgxBgMUA/QAEACIO/Q0AEAERAhIDEwQUBRUGFgcXIg8gDCAO/Q0IGAkZChoLGwwcDR0OHg8fIgz9DQABEBECAxITBAUUFQYHFhf9CwQAIAIgDyAM/Q0ICRgZCgsaGwwNHB0ODx4f/QsEECAGQQFqIQYgAiAHKAIMaiECDAELCwsgA0EIaiEDDAELCyAEBEBBACEDIAcoAgRBAnUhBiMRIwIgBEEDIAcoAgBrIgJ1bGsiBSMCIgggBSAISBsiBUEAIAVBAE4bIAJ0/RAhDiMRIwIgBEEBayACdWxrIgUjAiIIIAUgCEgbIgVBACAFQQBOGyACdP0QIRIDQCADIAZIBEAgBygCHCAHKAIgIgIgBGxqIANBAXRqIgX9AAQAIg0gBEEHcf0Q/U79DAAAAAAAAAAAAAAAAAAAAAD9Lf0MAAABAAIAAwAEAAUABgAHACAD/RD9jgEiDCAG/RD9L/1OIAwgDv0vIAwgEv0v/VH9TyIP/VMEQCAFIAJr/QAEACIMIA39mQFBCP2NAf0MBgAGAAYABgAGAAYABgAGAP0MCgAKAAoACgAKAAoACgAKACAMIA39UCIQ/QwgACAAIAAgACAAIAAgACAA/U79DAAAAAAAAAAAAAAAAAAAAAD9Lf1SIAwgDf1O/QwDAAMAAwADAAMAAwADAAMA/U79jgH9lQH9DCAAIAAgACAAIAAgACAAIAD9jgFBBv2NASAPIBD9DDgAOAA4ADgAOAA4ADgAOAD9Tv0MAAAAAAAAAAAAAAAAAAAAAP0t/U1BASAEQQFxIAcoAgAbBHv9DAAAAAAAAAAAAAAAAAAAAAAFIwojASAEQQF1bCADQQF1akECdGoiAv0ABAAgAiMBQQJ0a/0ABAD9kQH9gAFBAf2NAf0MAAAAAAAAAAAAAAAAAAAAAP04C/1Q/U79TiENIAcoAhAgBCAHKAIMbCADakECdGohAgNAIA39UwRAIA39GwAEQCACIAcoAgwiBUEBdGshCCANIA39DQABAAEAAQABAgMCAwIDAgMiDCAM/QwDAAMAAwADAAMAAwADAAMA/ZUBIAL9AgAAIg8gAiAFayIJ/QIAACIQ/ZEB/QwDAAMAAwADAAMAAwADAAMA/ZUBIAIgBWoiBf0CAAAiEyAI/QIAACIR/ZEB/ZEB/QwAFAAUABQAFAAUABQAFAAU/YIBIhT9gAFBAf2NAf2TAf2WASEMQfDEACARIBQgDP2WASAM/YEB/ZgBIgz9DAAcABwAHAAcABwAHAAcABz9ggEiEf2OASAPIAz9kQH9Zv0LBABBgMUAIBAgDP2OASATIBH9kQH9Zv0LBAAgCEHwxAApAwA3AwAgAkH4xAApAwA3AwAgCUGAxQApAwA3AwAgBUGIxQApAwA3AwALIA39DAAAAAAAAAAAAAAAAAAAAAD9DQQFBgcICQoLDA0ODxAREhMhDSACQQhqIQIMAQsLCyADQQhqIQMMAQsLCyAEQQFqIQQMAQsLCyAHIgIoAgwiBCACKAIIQQFrbCALIgdqIQkgByEDA0AgAyAJTARAIAMgAigCBGohBSADQSBrIQYgA/0HAAAhDUEAIQgDQCAIQQJIBEAgBiAN/QsEACAGQRBqIQYgCEEBaiEIDAELCyAFQQFr/QcAACENQQAhBgNAIAZBAkgEQCAFIA39CwQAIAVBEGohBSAGQQFqIQYMAQsLIAMgBGohAwwBCwsgBCEDA0AgAyAEQQV0TARAIAdBIGsiBiADayAGIAT8CgAAIAlBIGsiBiADaiAGIAT8CgAAIAMgBGohAwwBCwsgAiACKAIUNgIQIAIgCzYCFCAKQQFqIQoMAQsLIwQEQCABEBYLC9IDAQF/IzUjHCAAQRBvbGohACABQQBOBEAgACMjIAEjHGxqIxz8CgAACyAGJA4jDiQsIAYgB2okGCMYJCQgACQtQgAkF0IAJAVBACQPQQAkBgNAIwZBOEwEQCMOIyRIBEAjDiIAQQFqJA4jBSAAMQAAQjgjBqx9hoQkBQsjBkEIaiQGDAELCyMFQjCIQv//A1EEQCMFp61CgICAgPD/v3+EJAULQf//AyQUIwVCMIinJBYjBUIQhiQFIwZBEGskBiADJA0gAiQeIAJBB3FBgAhqLQAAIAJBA3V0JBogAkEFayIAQQAgAEEAShsiAEEHcUGACGotAAAgAEEDdXQkGyADIQADQCAAIAMgBGogBWpIBEAgACMCb0EFdCQSIAAjAm1BBXQkEyMdBH9BAQUgACMRSCMLIABMcQskGSMLQQAgACMLSBskDCAAIAMgBGpIBEBBACQlIxIjE0EDEAUFIxMhAiMTQSBqIQYDQCACIAYjAygCCCIBIAEgBkobSARAIxIhASMSQSBqIQcDQCABIAcjAygCBCIIIAcgCEgbSARAIAEgAkEKQQIjGRtBAEF/EAAgAUEQaiEBDAELCyACQRBqIQIMAQsLCyAAQQFqIQAMAQsLC4UCAQR/IAAkDSACJB4gAkEHcUGACGotAAAgAkEDdXQkGiACQQVrIgJBACACQQBKGyICQQdxQYAIai0AACACQQN1dCQbA0AgACABSARAIAAjAm9BBXQkEiAAIwJtQQV0JBMjHQR/QQEFIAAjEUgjCyAATHELJBkjC0EAIAAjC0gbJAwjEyEDIxNBIGohBANAIAMgBCMDKAIIIgIgAiAEShtIBEAjEiECIxJBIGohBQNAIAIgBSMDKAIEIgYgBSAGSBtIBEAgAiADQQEjJiMBIANBA3VsIAJBA3VqQQJ0aigCAEF/EAAgAkEIaiECDAELCyADQQhqIQMMAQsLIABBAWohAAwBCwsL0gICDn8BfSMBIwMoAghBA3VsIwFtIQgDQCADIAhIBEBBACEAA0AgACMBSARAQQAhBUEAIQZBACEEIANBAWsiAUEAIAFBAEobIQEgA0EBaiEJIAhBAWshCgNAIAEgCSAKIAkgCkgbTARAIABBAWsiAkEAIAJBAEobIQIgAEEBaiELIwFBAWshDANAIAIgCyAMIAsgDEgbTARAIwogASMBbCACaiINQQJ0aigCACEHIwkgDWotAABBCHEEf0EBBSAHQYCAgIACTkEAIwQbC0UEQCAFIAfBaiEFIAYgB0EQdWohBiAEQQFqIQQLIAJBAWohAgwBCwsgAUEBaiEBDAELCyMmIAMjAWwgAGpBAnRqIAWyQ2ZmZj9BASAEIARBAUwbspUiDpSQ/ABB//8DcSAGsiAOlJD8AEEQdHI2AgAgAEEBaiEADAELCyADQQFqIQMMAQsLC8MJAgx/CXsgASMIIxBsaiIJIwhBAWpBAXUiBSMQQQFqQQF1IgtsaiEKA0AgBiMQSARAIAZBAXUiAiAFbCEHIAIgBkEBcUEBdEEBayIEaiICIAtBAWsiAyACIANIGyICQQAgAkEAThsgBWwhCCM0IARBA3RsQQhqIQQjKCEDIAcgCWohDCAIIAlqIQ1BACECA0AgAiAFSARAIAMgAkEBdGogAiAMav0CAABBICAEa/0Q/ZUBIAIgDWr9AgAAIAT9EP2VAf2OAf0MABAAEAAQABAAEAAQABAAEP2RAf0LBAAgAkEIaiECDAELCyADQQJrIAMuAQA7AQAgAyAFQQF0aiICIAJBAmsuAQA7AQAjKSEDIAcgCmohByAIIApqIQhBACECA0AgAiAFSARAIAMgAkEBdGogAiAHav0CAABBICAEa/0Q/ZUBIAIgCGr9AgAAIAT9EP2VAf2OAf0MABAAEAAQABAAEAAQABAAEP2RAf0LBAAgAkEIaiECDAELCyADQQJrIAMuAQA7AQAgAyAFQQF0aiICIAJBAmsuAQA7AQAgACMIIAZBAnRsaiECIAEgBiMIbGohB0EAIQQDQCAEIwhIBEAgBCAHav0ABAAiEP0M/wD/AP8A/wD/AP8A/wD/AP1OIzP9ECIR/ZEBQQf9iwEjLv0QIhL9ggH9DBAAEAAQABAAEAAQABAAEAD9jgEiDiMpIARqIgP9AAQAIg9BAv2LASADQQJr/QAEACAP/ZEBQQEjJ2v9ECIP/ZUB/Y4BIhUjL/0QIhP9ggH9jgFBBf2MASIWIBb9ZiAQQQj9jQEgEf2RAUEH/YsBIBL9ggH9DBAAEAAQABAAEAAQABAAEAD9jgEiECAD/QAEACIRQQL9iwEgA/0ABAIgEf2RASMnQQFq/RAiEv2VAf2OASIWIBP9ggH9jgFBBf2MASIRIBH9Zv0NABABEQISAxMEFAUVBhYHFyERIA4jKCAEaiID/QAEACITQQL9iwEgA0ECa/0ABAAgE/2RASAP/ZUB/Y4BIg8jMP0QIhP9ggH9jgFBBf2MASIUIBT9ZiAQIAP9AAQAIhRBAv2LASAD/QAEAiAU/ZEBIBL9lQH9jgEiFCAT/YIB/Y4BQQX9jAEiEiAS/Wb9DQAQARECEgMTBBQFFQYWBxchEiACIBEgDiAPIzH9ECIO/YIB/Y4BIBUjMv0QIg/9ggH9jgFBBf2MASIVIBX9ZiAQIBQgDv2CAf2OASAWIA/9ggH9jgFBBf2MASIOIA79Zv0NABABEQISAxMEFAUVBhYHFyIO/Q0AEAERAhIDEwQUBRUGFgcXIhAgEv0M//////////////////////0NABABEQISAxMEFAUVBhYHFyIP/Q0AARARAgMSEwQFFBUGBxYX/QsEACACIBAgD/0NCAkYGQoLGhsMDRwdDg8eH/0LBBAgAiARIA79DQgYCRkKGgsbDBwNHQ4eDx8iDiAS/Qz//////////////////////Q0IGAkZChoLGwwcDR0OHg8fIhD9DQABEBECAxITBAUUFQYHFhf9CwQgIAIgDiAQ/Q0ICRgZCgsaGwwNHB0ODx4f/QsEMCAEQRBqIQQgAkFAayECDAELCyAGQQFqIQYMAQsLC7YCAQJ8QYDAAEHDygAgAhskLkQAAAAAAAAAQCAAIACgoUQAAAAAAADwP0Ru27Zt2zbyPyACGyIFoiIGRAAAAAAAAMBAop78AsEkL0QAAAAAAAAAQCABIAGgoSAFoiIFRAAAAAAAAMBAop78AsEkMCAFmiABokQAAAAAAADwPyAAoSABoSIBo0QAAAAAAADAQKKe/ALBJDEgBpogAKIgAaNEAAAAAAAAwECinvwCwSQyQQBBECACGyQzIANBAEckJyAEQQBHJDQjAEEPakFwcSICIwhqQcEAaiQAIwBBEHVBAWo/AGsiA0EASgR/IANAAEEASAVBAAsEQAALIAIkKCMAQQ9qQXBxIgIjCGpBwQBqJAAjAEEQdUEBaj8AayIDQQBKBH8gA0AAQQBIBUEACwRAAAsgAiQpC4QGAgp/AXsjAyEJA0AgCCAJKAIISARAQQAhAyMBIAhBA3VsIQYDQCADIAkoAgRIBEAjKiAGQQF0aiECIwIgCEEFdWwgA0EFdWohAQJ/Ix0Ef0EBBSABIxFIIwsgAUxxCwRAIAJBCjsBAEEBDAELIAIjCSAGai0AAEEIcUUjCiAGQQJ0aigCACIBwSIEQR91IgUgBCAFanMiBCABQRB1IgVBH3UiCiAFIApqcyIFIAQgBUobQQNMIAFBgICAgAJOQQAjBBtycUH/ASACLQAAQQFqIgEgAUH/AU8bbCIBOgAAQQAgAEUNABogAi0AASEEIAIgAUEKTgR/QQgFIARBAWsiAkEAIAJBAEobCzoAASAERSABQQpOcgsEQEEAIQQDQCAEQQNIBEAjAyAEQSRsaiIBKAIAIQcgASgCDCIKIAggB3VsIAMgB3VqIgUgASgCGGohAiAFIAEoAhRqIQFBCCAHdSEFQQAhBwNAIAUgB0oEQCAFQRBOBEAgAiAB/QAEAP0LBAAgBUEgRgRAIAIgAf0ABBD9CwQQCwUgBUEIRgRAIAIgASkDADcDAAUgAiABKAIANgIACwsgAiAKaiECIAEgCmohASAHQQFqIQcMAQsLIARBAWohBAwBCwtBASEHCyADQQhqIQMgBkEBaiEGDAELCyAIQQhqIQgMAQsLQQAhAANAIABBA0ggB3EEQCMDIABBJGxqIgEiBSgCDCICIAUoAghBAWtsIAEoAhgiCGohCSAIIQEDQCABIAlMBEAgASAFKAIEaiEGIAFBIGshAyAB/QcAACELQQAhBANAIARBAkgEQCADIAv9CwQAIANBEGohAyAEQQFqIQQMAQsLIAZBAWv9BwAAIQtBACEDA0AgA0ECSARAIAYgC/0LBAAgBkEQaiEGIANBAWohAwwBCwsgASACaiEBDAELCyACIQEDQCABIAJBBXRMBEAgCEEgayIDIAFrIAMgAvwKAAAgCUEgayIDIAFqIAMgAvwKAAAgASACaiEBDAELCyAAQQFqIQAMAQsLCwv+AwsAQYAICwgQERMVFxkbHQBBjggLAUAAQZgICzD//wQA9v85ABIA+/8BAAAA//8EAPb/JwAnAPb/BAD//wAAAQD7/xIAOQD2/wQA//8AQcoICz5AAAAAAAD9/z0ABgAAAPz/NwAOAP///P8uABkA/f/8/yQAJAD8//3/GQAuAPz///8OADcA/P8AAAYAPQD9/wBBkh0LDhQKBAD89uzg7vkABxIgAEGiKgseAQACAAMABAAFAAYABwAJAAsADwAXACcARwCHAIcBAEHHKgsJAQECAwQFBggMAEHRKgsHAQIDBAQEBQBB2CoLIAwAEQAXAB8AKgA4AEwAaACQANAAQAEAAnADQAaADCAcAEH5KgvfAUnk9KECev/5M1sNaP5EAOsJRz729dgBVPh9Pf0KMv/oS9XwMwQP/zdGvPerAmL/1TqKBZv/BgDBKUAaA/v9APwS3DXi9EYCHwNYQ4P3BwIo+rNC5QJAABn47jMJF/D8qkzB76QE8f42S4nxOgQH/09IF/VlAzX/9ENs+iYCef8mPokBfQDV/+Q2bQpp/kcALi4YFev7zwAEJIohAvlvAWcYxC+w9SUCkQ5YOqX0cgKDBkdB4/VTAjsAkURp+csBu/s2RDj/2AAB+TVATwd6/w/4kDiuEbP95fhFLVUegfsAQZHFAAsHBgoQGipEbg=="))}catch(n){throw new Error("hvqvideo needs WebAssembly with SIMD, which is missing or forbidden here",{cause:n})}return new WebAssembly.Instance(Et).exports}var gr=16,br=4,wr=-1,xr=Uint8Array.of(0),Sr={bt601:[.299,.114],bt709:[.2126,.0722],bt2020:[.2627,.0593]},he=class{format;tiles;version;kernels=Ct();stateStart;stateEnd;output;outputBytes;scratch={start:0,size:0};bytes=new Uint8Array(0);history;constructor({format:e,codebook:t}){let{width:r,height:i,siting:s}=e,[o,a]=Sr[e.matrix];this.format=e,this.tiles=se(e),this.version=t.version,this.stateStart=this.kernels.reserve(0),this.kernels.reserveState(r,i,t.version),this.stateEnd=this.kernels.reserve(0);let f=this.kernels.reserve(t.model.length);this.memory.set(t.model,f),this.kernels.takeModel(f,t.indexBits,t.classed,t.averaged),this.kernels.setColour(o,a,e.fullRange,s!=="center",s==="topleft"),this.outputBytes=r*i+2*Math.ceil(r/2)*Math.ceil(i/2),this.output=this.kernels.reserve(this.outputBytes),this.history={carriedSlices:0,exactTiles:0,concealedTiles:this.tiles,lostInARow:0,lumaStrength:0,chromaStrength:0,wide:!1}}get exact(){return this.history.exactTiles===this.tiles}get concealed(){return this.history.concealedTiles/this.tiles}advance(e){let t=this.history;if(e&&kt(e))return t.concealedTiles=t.lostInARow=0,!1;let r=e&&T(()=>_(e,this.tiles));return r&&this.canDecode(r)?(t.lostInARow=0,this.reconstruct(r),!0):++t.lostInARow>br?!1:(this.reconstruct(_(xr,this.tiles)),!0)}planes(){return this.writeOutput(),this.memory.slice(this.output,this.output+this.outputBytes)}rgba(){let e=4*this.format.width*this.format.height,t=this.scratchOf(e);return this.writeOutput(),this.kernels.writeRgba(t,this.output),this.memory.slice(t,t+e)}leaves(){let e=this.scratchOf(512*this.tiles),t=this.kernels.listLeaves(e);return new Uint16Array(this.memory.buffer,e,4*t).slice()}save(){return{memory:this.memory.slice(this.stateStart,this.stateEnd),history:{...this.history}}}restore({memory:e,history:t}){this.memory.set(e,this.stateStart),this.history={...t}}get memory(){return this.bytes.length||(this.bytes=new Uint8Array(this.kernels.memory.buffer)),this.bytes}scratchOf(e){if(e>this.scratch.size){let t=Math.max(e,2*this.scratch.size);this.scratch={start:this.kernels.reserve(t),size:t}}return this.scratch.start}writeOutput(){let{lumaStrength:e,chromaStrength:t,wide:r}=this.history;this.kernels.writeOutput(this.output,e,t,r)}canDecode({slices:e,version:t,carry:r}){let i=e.length===this.history.carriedSlices&&e.length<=gr;return e.length>0&&t===this.version&&(!r||i)}reconstruct(e){let{kernels:t,history:r}=this,i=0,s=this.tiles,o=a=>{a!==i&&(t.concealTiles(i,a,e.slices[0]?.qp??0),s=Math.min(s,i))};e.missingTiles&&t.guessMotion(),t.startFrame(e.key,e.refreshStart,e.refreshEnd),e.slices.forEach(({qp:a,first:f,coded:v,implied:l,data:h},u)=>{o(f);let E=e.version===2?e.priorSet:+(a>=30)+ +(a>=44),F=this.scratchOf(h.length);this.memory.set(h,F),t.decodeSlice(u,e.carry?wr:E,a,f,v,l,F,h.length),i=f+v+l}),o(this.tiles),t.finishFrame(e.deblock,e.snapshot),r.carriedSlices=e.missingTiles?0:e.slices.length,r.concealedTiles=e.missingTiles,r.exactTiles=this.exactTilesAfter(e,s),e.slices.length&&(r.lumaStrength=e.lumaStrength),e.slices.length&&!e.carry&&(r.chromaStrength=e.chromaStrength,r.wide=e.wide)}exactTilesAfter({key:e,refreshStart:t,refreshEnd:r},i){return i===this.tiles&&(e||this.exact)?this.tiles:(this.exact||this.history.exactTiles===t||t===0)&&i>=r?r:0}};var Ar=120,Oe={wantsLeaves:!1},H=class{decoder;number=-1;blank;sizes=[];data;incomplete=0;constructor(e){this.decoder=new he(e),this.blank=this.decoder.save()}restart(e){this.decoder.restore(this.blank),this.number=e-1,this.sizes=[]}advance(e,t){this.decoder.advance(e),this.number++,this.data=t,this.incomplete+=+(this.decoder.concealed>0),this.sizes.push(e?.length??0)>Ar&&this.sizes.shift()}show(e){let{decoder:t,number:r,sizes:i,incomplete:s}=this,o={kind:"picture",rgba:t.rgba(),leaves:Oe.wantsLeaves?t.leaves():void 0,exact:t.exact,data:this.data?.slice(),number:r,sizes:i,incomplete:s,bitrate:e};y(o,[o.rgba.buffer])}};async function zt(n){let e=C(await n.exactly(n.size-6,2),0,2)+8,t=n.size-e;if(!(t>0))return;let r=await n.exactly(t,e);if(!(r[0]!==0||r[1]!==L||!D(r)))return T(()=>{let i=new g(r.subarray(4,-6)),s=i.varint();if(i.varint()!==t||s>t/j)return;let o=[],a={number:0,offset:0,exactFrom:0};for(let f=i.varint();f>0;f--){let v=a.number+i.varint();a={number:v,offset:a.offset+i.varint(),exactFrom:v+i.varint()},o.push(a)}return a.offset<t&&a.exactFrom<=s?{frames:s,points:o}:void 0})}var ee=class{constructor(e){this.tiles=e}tiles;sweepStart={number:0,offset:0};swept=0;see({number:e,offset:t,payload:r}){let i=this.swept;this.swept=0;let s=r&&r[0]&(ae|J)&&T(()=>_(r,this.tiles));if(!(!s||s.missingTiles)){if(s.key)return{number:e,offset:t,exactFrom:e};if(s.refreshStart===0&&s.refreshEnd>0&&!s.carry)this.sweepStart={number:e,offset:t};else if(!i||i!==s.refreshStart)return;if(s.refreshEnd===this.tiles)return{...this.sweepStart,exactFrom:e};this.swept=s.refreshEnd}}};var kr=2**25,Er=3,Ut=2**18;function ue(n){return{size:n.size,chunkBytes:Ut,read:async(e,t)=>new Uint8Array(await n.slice(e,e+t).arrayBuffer())}}async function Ft(n){async function e(i){let s=await fetch(n,{headers:i}).catch(()=>{});if(s?.ok)return s;throw new Error(`the video cannot be fetched${s?`: status ${s.status}`:""}`)}let t=await e({Range:"bytes=0-0"});if(t.status!==206)return ue(await t.blob());let r=Number(t.headers.get("Content-Range")?.split("/")[1]);return r?{size:r,chunkBytes:Ut,read:async(i,s)=>new Uint8Array(await(await e({Range:`bytes=${i}-${i+s-1}`})).arrayBuffer())}:ue(await(await e({})).blob())}var fe=class{constructor(e){this.store=e;this.size=e.size}store;size;cache=new Map;async from(e,t=Er){if(e>=this.size)return new Uint8Array(0);let{chunkBytes:r}=this.store,i=e-e%r,s=this.chunk(i);for(let o=1;o<=t&&i+o*r<this.size;o++)this.chunk(i+o*r).catch(()=>{});return(await s).subarray(e-i)}async exactly(e,t){let r=new B;for(;r.bytes.length<t;){let i=await this.from(e+r.bytes.length,0);if(!i.length)break;r.add(i)}return r.bytes.subarray(0,t)}chunk(e){let{cache:t,store:r}=this,i=t.get(e)??r.read(e,Math.min(r.chunkBytes,this.size-e));t.delete(e),t.set(e,i);for(let s of t.keys()){if(t.size*r.chunkBytes<=kr)break;t.delete(s)}return i}};var Cr=16,zr=2**16,Ur=250,Pe=class{constructor(e,t,r){this.file=e;this.parser=new oe(t,r.offset,r.number),this.offset=r.offset}file;parser;offset;async next(){for(await xt();;){let e=this.parser.next();if(e||this.parser.hasEnded)return e;let t=await this.file.from(this.offset);if(this.offset+=t.length,!t.length)return this.parser.close(),this.parser.next();this.parser.feed(t)}}},ce=class n{constructor(e,t,r){this.file=e;this.pictures=t;this.start=r;this.tiles=se(t.decoder.format),this.points=[r],this.pass=this.passFrom(r)}file;pictures;start;tiles;points;pass;wanted;isWorking=!1;isClosed=!1;static async open(e){let t=new fe(e),r=Re(await t.exactly(0,O)),i=await Q(await t.exactly(0,r));return new n(t,new H(i),{number:0,offset:r,exactFrom:0})}async measure(){let e=await zt(this.file);this.points.push(...e?.points??[]);let t=e?e.frames:await this.rebuildIndex();if(!this.isClosed){if(!t)throw new d("the file has no frames");y({kind:"length",frames:t,isFinal:!0})}}show(e){this.wanted=e,this.isWorking||this.work().catch(M)}showAgain(){!this.isWorking&&this.pictures.number>=0&&this.pictures.show()}close(){this.isClosed=!0,this.wanted=void 0}passFrom(e){return new Pe(this.file,this.tiles,e)}async rebuildIndex(){let e=this.passFrom(this.start),t=new ee(this.tiles),r=0;for(let i=await e.next();i&&!this.isClosed;i=await e.next()){let s=t.see(i);s&&s.offset>=this.points[this.points.length-1].offset+zr&&this.points.push(s),r++%Ur===0&&y({kind:"length",frames:r,isFinal:!1})}return r}async work(){for(this.isWorking=!0;this.wanted!==void 0;){let e=this.wanted;await this.approach(e),this.wanted===e&&(this.wanted=void 0,this.pictures.show())}this.isWorking=!1}async approach(e){let t=this.pictures;for(;t.number!==e&&this.wanted===e;){if(e<t.number||e>t.number+Cr){let r=await this.pointBefore(e);(e<t.number||r.number>t.number+1)&&(this.pass=this.passFrom(r),t.restart(r.number))}for(;t.number<e&&this.wanted===e;){let r=await this.pass.next();t.advance(r?.payload,r?.data)}}}async pointBefore(e){let t=this.points.reduce((s,o)=>o.exactFrom<=e?o:s),r=this.passFrom(t),i=new ee(this.tiles);for(let s=t.number;s<=e&&this.wanted===e;s++){let o=await r.next();if(!o)break;t=i.see(o)??t}return t}};var Tt=250,Fr=2e3,Tr=15e3,le=class{constructor(e,t){this.url=e;this.take=t}url;take;expectsNews=!1;socket;timer;retry=Tt;turn=Promise.resolve();isWanted=!1;setWanted(e){e!==this.isWanted&&(this.isWanted=e,e?this.open():this.drop())}send(e){this.socket?.readyState===WebSocket.OPEN&&this.socket.send(e)}open(){let e=new WebSocket(this.url);this.socket=e,this.watch(!0),e.binaryType="arraybuffer",e.onclose=({reason:t})=>this.reopen(t),e.onmessage=({data:t})=>{this.retry=Tt,this.turn=this.turn.then(async()=>{e===this.socket&&await this.take(typeof t=="string"?t:new Uint8Array(t)),e===this.socket&&this.watch(this.expectsNews)}).catch(r=>{this.setWanted(!1),M(r)})}}watch(e){clearTimeout(this.timer),e&&(this.timer=setTimeout(()=>this.reopen(""),Tr))}reopen(e){this.drop(),y({kind:"connection",trouble:e||"No connection to the server"}),this.timer=setTimeout(()=>this.open(),this.retry),this.retry=Math.min(2*this.retry,Fr)}drop(){clearTimeout(this.timer),this.socket&&(this.socket.onclose=this.socket.onmessage=null),this.socket?.close(),this.socket=void 0}};var ve=class{constructor(e){this.pictures=e}pictures;steps=[];staleFrom=1/0;advance(e,t,r){this.replay(),this.forget();let i={number:this.pictures.number+1,payload:e,isMendable:r};(r||this.steps.length)&&this.steps.push(i),this.saveBefore(i),this.pictures.advance(e,t)}mend(e,t,r){let i=this.steps.find(s=>s.number===e);i&&(i.isMendable=!r,t.length&&(i.payload=t,this.staleFrom=Math.min(this.staleFrom,e)))}replay(){let e=this.steps.slice(this.checkpointFor(this.staleFrom)),t=this.staleFrom<1/0;if(this.staleFrom=1/0,!(!t||!e[0].before)){this.pictures.decoder.restore(e[0].before);for(let r of e)r.before=void 0;for(let r of e)this.saveBefore(r),this.pictures.decoder.advance(r.payload)}}forget(){let e=this.steps.find(t=>t.isMendable);this.steps=e?this.steps.slice(this.checkpointFor(e.number)):[]}checkpointFor(e){return this.steps.reduce((t,r,i)=>r.before&&r.number<=e?i:t,0)}saveBefore(e){if(!e.isMendable)return;let t=this.steps.flatMap(({before:r})=>r?.memory.length??[]);(!t.length||(t.length+1)*t[0]<=67108864)&&(e.before=this.pictures.decoder.save())}};var Mr=0,Ir=1,Rr=2,Br=128,Dr=1,Nr=2,Or=4,Mt=1e3,pe=class{pictures;mender;arrivals=[];isShowable=!1;isNew=!1;pageIsReady=!0;async take(e){let t=new g(e),r=t.fixed(),i=()=>t.take(t.left);if(r===Mr)this.isShowable=!1,this.pictures=new H(await Q(i()));else if(r===Ir&&this.pictures)this.isShowable=!1,this.pictures.restart(t.fixed(8)),this.mender=new ve(this.pictures);else if(r===Rr){let[s,o]=[t.fixed(8),t.fixed()!==0];this.mender?.mend(s,i(),o)}else if(r&Br){let s=r&Or?t.take(t.fixed(2)):void 0;this.mender?.advance(i(),s,(r&Nr)!==0),this.isShowable=!(r&Dr),this.noteArrival(e.length),this.showAgain()}}showAgain(){this.isNew=!0,this.offer()}noteDrawn(){this.pageIsReady=!0,this.offer()}noteArrival(e){let t=performance.now();for(this.arrivals.push({time:t,size:e});this.arrivals[0].time<=t-Mt;)this.arrivals.shift()}offer(){if(!(this.pageIsReady&&this.isNew&&this.isShowable))return;this.pageIsReady=this.isNew=!1;let e=this.arrivals.reduce((t,{size:r})=>t+r,0);this.pictures?.show(8e3*e/Mt)}};var Pr=2**15,Lr=new Uint8Array(0),de=class{constructor(e,t){this.onChange=t;this.connection=new le(e,r=>this.take(r)),this.connection.setWanted(!0)}onChange;live;connection;greeting="";requests=[];setWatching(e){this.connection.setWanted(e||!this.live)}async take(e){typeof e=="string"?this.takeNotice(e):this.live?(await this.live.take(e),this.connection.send(Lr)):this.requests.shift()?.answer(e)}takeNotice(e){let t=JSON.parse(e);if(t.kind==="figures"){y(t);return}if(y({kind:"connection"}),e===this.greeting){for(let{message:i}of this.requests)this.connection.send(i);return}let r=t.kind==="live";this.greeting=e,this.requests=[],this.live=r?new pe:void 0,this.connection.expectsNews=r,y({kind:"source",name:t.name,live:r}),this.onChange(t.kind==="file"?this.storeOf(t.size):void 0)}storeOf(e){let t=this.requests;return{size:e,chunkBytes:Pr,read:(i,s)=>new Promise(o=>{let a=new DataView(new ArrayBuffer(12));a.setBigUint64(0,BigInt(i),!0),a.setUint32(8,s,!0);let f=new Uint8Array(a.buffer);t.push({message:f,answer:o}),t===this.requests&&this.connection.send(f)})}}};var me,q;async function Le(n){q?.close(),q=void 0,q=n&&await ce.open(n),await q?.measure()}async function Hr(n){n.kind==="stream"?me=new de(n.url,e=>Le(e).catch(M)):n.kind==="file"?(y({kind:"source",name:n.file.name,live:!1}),await Le(ue(n.file))):(y({kind:"source",name:qr(n.url),live:!1}),await Le(await Ft(n.url)))}function qr(n){let e=new URL(n).pathname.split("/").pop()??"";try{return decodeURIComponent(e)}catch{return e}}addEventListener("message",({data:n})=>{switch(n.kind){case"open":return Hr(n.source).catch(M);case"codebook":return wt(n.number,n.text);case"leaves":return Oe.wantsLeaves=n.wanted,(me?.live??q)?.showAgain();case"show":return q?.show(n.number);case"drawn":return me?.live?.noteDrawn();case"watch":return me?.setWatching(n.watching)}});})();\n'],{type:"text/javascript"})),this.worker=new Worker(M),this.worker.onerror=({message:r})=>i(r??"this page does not allow the decoder's worker"),this.worker.onmessage=({data:r})=>{if(!this.isStopped){if(r.kind!=="need-codebook")return t(r);H(r.number).then(n=>this.order({kind:"codebook",number:r.number,text:n}),n=>i(n.message))}},this.order({kind:"open",source:e})}order(e){this.worker.postMessage(e)}stop(){this.isStopped=!0,this.worker.terminate()}};var E=`:host {
  position: relative;
  display: block;
  width: 100%;
  aspect-ratio: var(--shape, 16 / 9);
}

* {
  box-sizing: border-box;
}

[hidden] {
  /* biome-ignore lint/complexity/noImportantStyles: it must win over every display */
  display: none !important;
}

.player {
  --accent: #5eead4;
  --glass: rgb(16 18 24 / 82%);
  --dim: #a3abba;
  position: absolute;
  inset: 0;
  display: grid;
  place-items: center;
  overflow: hidden;
  container-type: size;
  outline: none;
  background: #07080b;
  color: #f4f6fa;
  color-scheme: dark;
  font:
    14px / 1.4 system-ui,
    sans-serif;
  font-variant-numeric: tabular-nums;
  text-align: left;
  -webkit-tap-highlight-color: transparent;
}

/* Where there is no true full screen, as on an iPhone. */
.player.filling {
  position: fixed;
  z-index: 2147483647;
}

.player.dropping::after {
  position: absolute;
  inset: 12px;
  border: 2px dashed var(--accent);
  border-radius: 16px;
  background: rgb(94 234 212 / 8%);
  content: "";
  pointer-events: none;
}

svg {
  fill: none;
  stroke: currentColor;
  stroke-linecap: round;
  stroke-linejoin: round;
  stroke-width: 1.8;
}

.solid {
  fill: currentColor;
}

button {
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  cursor: pointer;
  touch-action: manipulation;
}

:is(button, input):focus-visible {
  outline: 2px solid var(--accent);
}

/* The picture */

.screen {
  position: relative;
  width: min(100cqw, 100cqh * var(--shape, 16 / 9));
  height: min(100cqh, 100cqw / (var(--shape, 16 / 9)));
}

.picture,
.quadtree {
  position: absolute;
  width: 100%;
  height: 100%;
}

/* Before there is a video */

.welcome {
  position: absolute;
  inset: 0;
  display: none;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  padding: 24px;
  background: radial-gradient(circle at 50% 38%, #15222a, #07080b 65%);
  text-align: center;
}

.logo {
  width: min(72px, 18cqh);
  color: var(--accent);
}

h1 {
  margin: min(20px, 4cqh) 0 4px;
  font-size: 22px;
  font-weight: 600;
}

p {
  margin: 0 0 min(24px, 5cqh);
  color: var(--dim);
  text-wrap: balance;
}

.choose {
  padding: 11px 22px;
  border-radius: 22px;
  outline-offset: 2px;
  background: var(--accent);
  color: #06231e;
  font-weight: 600;
}

/* The bars */

.chrome {
  position: absolute;
  right: 0;
  left: 0;
  transition: opacity 0.25s;
  user-select: none;
}

header {
  top: 0;
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 14px 18px 36px;
  background: linear-gradient(rgb(0 0 0 / 70%), transparent);
  pointer-events: none;
}

.title {
  flex: 1;
  overflow: hidden;
  font-size: 16px;
  font-weight: 600;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.chip {
  padding: 3px 10px;
  border-radius: 12px;
  background: var(--glass);
  font-size: 12px;
  white-space: nowrap;
}

.chip:empty {
  display: none;
}

.damage {
  background: #fbbf24;
  color: #2b1d00;
}

footer {
  bottom: 0;
  padding: 32px 12px max(8px, env(safe-area-inset-bottom));
  background: linear-gradient(transparent, rgb(0 0 0 / 82%));
  pointer-events: none;
}

.buttons {
  display: flex;
  align-items: center;
  pointer-events: auto;
}

.buttons button {
  flex: 0 1 44px;
  min-width: 30px;
  height: 44px;
  padding: 10px 0;
  border-radius: 10px;
}

.buttons svg {
  width: 24px;
  height: 24px;
}

.buttons [aria-pressed="true"] {
  color: var(--accent);
}

@media (hover: hover) {
  .buttons button:hover {
    background: rgb(255 255 255 / 14%);
  }
}

.gap {
  flex: 1;
}

.time {
  padding: 0 8px;
  white-space: nowrap;
}

.on-air {
  display: none;
  align-items: center;
  gap: 7px;
  padding: 0 8px;
  font-size: 12px;
  font-weight: 700;
  letter-spacing: 0.08em;
  text-transform: uppercase;
}

.on-air::before {
  width: 8px;
  height: 8px;
  border-radius: 50%;
  background: #f43f5e;
  content: "";
}

.seek {
  --track: linear-gradient(90deg, var(--accent) var(--played, 0%), rgb(255 255 255 / 30%) 0);
  display: block;
  width: calc(100% - 16px);
  height: 22px;
  margin: 0 8px;
  border-radius: 4px;
  appearance: none;
  background: var(--track) center / 100% 4px no-repeat;
  cursor: pointer;
  pointer-events: auto;
}

.seek::-webkit-slider-thumb {
  width: 14px;
  height: 14px;
  border-radius: 50%;
  appearance: none;
  background: #fff;
}

.seek::-moz-range-thumb {
  width: 14px;
  height: 14px;
  border: 0;
  border-radius: 50%;
  background: #fff;
}

/* Figures and notices */

.figures {
  position: absolute;
  top: 54px;
  left: 18px;
  width: min(268px, 100cqw - 36px);
  max-height: calc(100cqh - 130px);
  padding: 12px 14px;
  overflow: auto;
  border: 1px solid rgb(255 255 255 / 10%);
  border-radius: 12px;
  background: var(--glass);
  font-size: 12px;
}

dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 3px 14px;
  margin: 0;
}

dt {
  color: var(--dim);
}

dd {
  margin: 0;
  overflow-wrap: anywhere;
  text-align: right;
}

.sizes {
  display: block;
  width: 100%;
  height: 36px;
  margin-top: 10px;
}

.legend {
  display: none;
  justify-content: space-between;
  margin: 10px 0 0;
  padding: 0;
  list-style: none;
}

.legend li::before {
  display: inline-block;
  width: 9px;
  height: 9px;
  margin-right: 6px;
  border: 1.5px solid var(--leaf);
  content: "";
  vertical-align: -1px;
}

.notice {
  position: absolute;
  display: flex;
  align-items: center;
  gap: 12px;
  max-width: min(520px, 100cqw - 32px);
  padding: 12px 18px;
  border: 1px solid rgb(255 255 255 / 10%);
  border-radius: 12px;
  background: var(--glass);
  overflow-wrap: anywhere;
  pointer-events: none;
}

.notice.failure {
  top: 18px;
  border-color: #f43f5e;
  background: #2a0e15;
}

.spinner {
  flex: none;
  width: 18px;
  height: 18px;
  border: 2px solid rgb(255 255 255 / 20%);
  border-top-color: var(--accent);
  border-radius: 50%;
  animation: turn 0.9s linear infinite;
}

@keyframes turn {
  to {
    rotate: 1turn;
  }
}

/* What each state shows */

[data-mode="empty"] .welcome,
[data-mode="live"] .on-air,
.outlined .legend {
  display: flex;
}

[data-mode="empty"] :is(.chrome, .screen, .figures),
.player:not([data-mode="file"]) .for-files,
.player:not(.paused) .when-paused,
.paused .when-playing,
.failure .spinner {
  display: none;
}

:is(.paused, .waiting) .on-air::before {
  background: var(--dim);
}

.resting:not(.paused, .waiting) {
  cursor: none;
}

.resting:not(.paused, .waiting) .chrome:not(:has(:focus-visible)) {
  opacity: 0;
}

.resting:not(.paused, .waiting) footer * {
  pointer-events: none;
}

@container (max-width: 520px) {
  footer {
    padding-inline: 4px;
  }

  .time {
    padding: 0 4px;
    font-size: 12px;
  }
}

@container (max-width: 350px) {
  .spare {
    display: none;
  }
}

@media (prefers-reduced-motion: reduce) {
  .spinner {
    animation-duration: 3s;
  }
}
`;var P=`<section class="player" tabindex="-1" aria-label="Video player" data-mode="empty">
  <div class="screen">
    <canvas class="picture" width="0" height="0" role="img" aria-label="Video"></canvas>
    <canvas class="quadtree" hidden></canvas>
  </div>

  <div class="welcome">
    <svg class="logo" viewBox="0 0 48 48" aria-hidden="true">
      <rect x="3" y="3" width="42" height="42" rx="6" />
      <path d="M24 3v42M3 24h42M34.5 24v21M24 34.5h21M24 29.25h10.5M29.25 24v10.5" />
    </svg>
    <h1>Drop an .hvq file here</h1>
    <p>It is decoded in this page, and never leaves your device.</p>
    <button type="button" class="choose" data-action="open">Choose a file</button>
  </div>

  <header class="chrome">
    <span class="title"></span>
    <span class="chip damage" hidden>Concealing loss</span>
    <span class="chip summary"></span>
  </header>

  <aside class="figures" aria-label="Figures" hidden>
    <dl></dl>
    <canvas class="sizes" width="480" height="72" role="img" aria-label="Recent frames' sizes"></canvas>
    <ul class="legend"><li class="skipped">Skipped</li><li class="inter">Inter</li><li class="intra">Intra</li></ul>
  </aside>

  <div class="notice" role="status" hidden><span class="spinner"></span><span class="words"></span></div>

  <footer class="chrome">
    <input class="seek for-files" type="range" min="0" max="0" value="0" aria-label="Position" />
    <div class="buttons">
      <button type="button" class="play" data-action="play" aria-label="Pause" title="Play or pause (space)">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path class="solid when-paused" d="M8 5.5v13l10.5-6.5z" />
          <path class="solid when-playing" d="M7.5 5.5h2v13h-2zM14.5 5.5h2v13h-2z" />
        </svg>
      </button>
      <button type="button" class="for-files" data-action="back" aria-label="Step back" title="Step back (,)">
        <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M7 7v10M17 7l-5 5 5 5" /></svg>
      </button>
      <button type="button" class="for-files" data-action="forward" aria-label="Step forward" title="Step forward (.)">
        <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M17 7v10M7 7l5 5-5 5" /></svg>
      </button>
      <span class="time for-files"></span>
      <span class="on-air">Live</span>
      <span class="gap"></span>
      <button type="button" class="for-files spare" data-action="loop" aria-pressed="false" aria-label="Loop" title="Loop (l)">
        <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M4 12v-1a4 4 0 0 1 4-4h11l-3-3M20 12v1a4 4 0 0 1-4 4H5l3 3" /></svg>
      </button>
      <button type="button" data-action="quadtree" aria-pressed="false" aria-label="Quadtree" title="Quadtree (o)">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <rect x="4" y="4" width="16" height="16" rx="2" /><path d="M12 4v16M4 12h16M16 12v8M12 16h8" />
        </svg>
      </button>
      <button type="button" data-action="figures" aria-pressed="false" aria-label="Figures" title="Figures (i)">
        <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M5 19v-6M9.7 19V5M14.3 19v-9M19 19v-4" /></svg>
      </button>
      <button type="button" class="spare" data-action="open" aria-label="Open a file" title="Open a file">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M3.5 7a2 2 0 0 1 2-2h4l2 2.5h7a2 2 0 0 1 2 2V17a2 2 0 0 1-2 2h-13a2 2 0 0 1-2-2z" />
        </svg>
      </button>
      <button type="button" data-action="fullscreen" aria-label="Full screen" title="Full screen (f)">
        <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M4 9V5h5M20 9V5h-5M4 15v4h5M20 15v4h-5" /></svg>
      </button>
    </div>
  </footer>

  <input class="picker" type="file" hidden />
</section>
`;function T(s){let e=s.attachShadow({mode:"open"}),t=new CSSStyleSheet;t.replaceSync(E),e.adoptedStyleSheets=[t],e.innerHTML=P;let i=r=>e.querySelector(r);return{find:i,player:i(".player"),screen:i(".screen"),picture:i(".picture"),quadtree:i(".quadtree"),title:i(".title"),damage:i(".damage"),summary:i(".summary"),figures:i(".figures"),list:i("dl"),sizes:i(".sizes"),notice:i(".notice"),words:i(".words"),seek:i(".seek"),play:i(".play"),time:i(".time"),picker:i(".picker")}}function u(s,e=!0){return s.getContext("2d",{alpha:e})}var C=60,A=200,F=160;function O(s){return s>=1e6?`${(s/1e6).toFixed(2)} Mbit/s`:`${(s/1e3).toFixed(s<1e4?1:0)} kbit/s`}function B(s){let e=new TextDecoder().decode(s),i=!/[\p{C}\ufffd]/u.test(e.replace(/\s/g,""))?e:Array.from(s,r=>r.toString(16).padStart(2,"0")).join(" ");return i.length>F?`${i.slice(0,F)}\u2026`:i}function w(s){let e=i=>String(Math.floor(i%60)).padStart(2,"0"),t=Math.floor(s/3600);return`${t?`${t}:${e(s/60)}`:Math.floor(s/60)}:${e(s)}`}var g=class{constructor(e){this.parts=e}parts;latest;server;drawTimes=[];timer;clear(){this.latest=this.server=void 0,this.update()}notePicture(e,t,i){this.latest={picture:e,format:t,version:i},this.drawTimes=[...this.recentDrawTimes(),performance.now()],this.timer??=setTimeout(()=>this.update(),A)}noteServer(e){this.server=e,this.update()}update(){clearTimeout(this.timer),this.timer=this.recentDrawTimes().length?setTimeout(()=>this.update(),A):void 0;let{summary:e,damage:t,figures:i,list:r}=this.parts,n=this.server?.link,d=n?` \xB7 ${(100*n.loss).toFixed(1)}% loss`:"";if(e.textContent=this.latest?O(this.bitrate())+d:"",t.hidden=this.latest?.picture.exact??!0,i.hidden)return;let o=(l,a)=>Object.assign(document.createElement(l),{textContent:a});r.replaceChildren(...this.rows().flatMap(([l,a])=>[o("dt",l),o("dd",a)])),this.drawSizes(this.latest?.picture.sizes.slice(-C)??[])}recentDrawTimes(){let e=performance.now()-1e3;return this.drawTimes.filter(t=>t>e)}bitrate(){if(!this.latest)return 0;let{picture:e,format:t}=this.latest;if(e.bitrate!==void 0)return this.recentDrawTimes().length?e.bitrate:0;let i=e.sizes.slice(-Math.ceil(t.fps));return 8*t.fps*i.reduce((r,n)=>r+n,0)/i.length}rows(){if(!this.latest)return[];let{picture:e,format:t,version:i}=this.latest,r=[["Video",`${t.width}\xD7${t.height}, ${Number(t.fps.toFixed(2))} fps`],["Format",String(i)],["Colour",`BT.${t.matrix.slice(2)}, ${t.fullRange?"full":"limited"}`],["Frame",`#${e.number} \xB7 ${e.sizes.at(-1)} bytes`],["Rate",O(this.bitrate())],["Drawn",`${this.recentDrawTimes().length} fps`],["Incomplete",`${e.incomplete} frames`]],n=this.server?.link;return n&&(r.push(["Link loss",`${(100*n.loss).toFixed(1)}%, ${n.repairs} repairs`]),r.push(["Round trip",n.roundTrip===null?"no reports":`${Math.round(1e3*n.roundTrip)} ms`])),this.server&&r.push(["Viewers",String(this.server.viewers)]),e.data?.length&&r.push(["Data",B(e.data)]),r}drawSizes(e){let{width:t,height:i}=this.parts.sizes,r=u(this.parts.sizes),[n,d]=[Math.max(1,...e),t/C];r.clearRect(0,0,t,i),e.forEach((o,l)=>{let a=Math.max(i*o/n,2);r.fillStyle=l===e.length-1?"#fff":"#5eead4",r.fillRect(t-(e.length-l)*d,i-a,d-2,a)})}};var m=class{constructor(e,t,i){this.fps=e;this.ask=t;this.onEnd=i}fps;ask;onEnd;frames=0;isLengthFinal=!1;position=0;isPlaying=!1;isAwaited=!1;origin=0;heardAt=0;animation=0;setPlaying(e){e!==this.isPlaying&&(this.isPlaying=e,this.heardAt=-1/0,cancelAnimationFrame(this.animation),e&&this.tick())}get isAtEnd(){return this.isLengthFinal&&this.position===this.frames-1}seek(e){this.request(Math.max(Math.min(Math.round(e),this.frames-1),0)),this.heardAt=-1/0}skip(e){this.seek(this.position+(Math.round(e*this.fps)||Math.sign(e)))}noteShown(e){e===this.position&&(this.isAwaited=!1)}request(e){this.position=e,this.isAwaited=!0,this.ask(e)}tick(){if(this.animation=requestAnimationFrame(()=>this.tick()),this.isAwaited)return;let e=performance.now();e>this.heardAt+500&&(this.origin=e-1e3*this.position/this.fps),this.heardAt=e;let t=Math.floor((e-this.origin)*this.fps/1e3);t<=this.position||(this.position<this.frames-1?this.request(Math.min(t,this.frames-1)):this.isLengthFinal?this.onEnd()&&this.seek(0):this.heardAt=-1/0)}};var R={skipped:"#ffffff55",inter:"#3ce65acc",intra:"#ff5046"},q=8,v=class{constructor(e,t){this.host=e;this.parts=t;new ResizeObserver(()=>this.drawQuadtree()).observe(t.screen);for(let[i,r]of Object.entries(R))t.find(`.legend .${i}`).style.setProperty("--leaf",r)}host;parts;format;leaves;clear(){this.parts.picture.width=0,this.parts.quadtree.hidden=!0,this.leaves=void 0}draw({rgba:e,leaves:t},i){let{width:r,height:n}=i,d=this.parts.picture;if((d.width!==r||d.height!==n)&&Object.assign(d,{width:r,height:n}),i!==this.format){let o=Math.min(Math.max(i.aspect,1/q),q);this.host.style.setProperty("--shape",String(r*o/n)),this.format=i}u(d,!1).putImageData(new ImageData(new Uint8ClampedArray(e.buffer),r,n),0,0),this.leaves=t,this.drawQuadtree()}drawQuadtree(){let{format:e,leaves:t}=this,i=this.parts.quadtree;if(i.hidden=!t,!t||!e)return;i.width=Math.round(i.clientWidth*devicePixelRatio),i.height=Math.round(i.clientHeight*devicePixelRatio);let r=o=>Math.round(o*i.width/e.width),n=o=>Math.round(o*i.height/e.height),d=u(i);Object.values(R).forEach((o,l)=>{d.fillStyle=o;for(let a=0;a<t.length;a+=4){if(t[a+3]!==l)continue;let[p,y,S]=[r(t[a]),n(t[a+1]),t[a+2]];d.fillRect(p,y,r(t[a]+S)-p,1),d.fillRect(p,y+1,1,n(t[a+1]+S)-y-1)}})}};var b=class{constructor(e){this.host=e;this.parts=T(e),this.screen=new v(e,this.parts),this.board=new g(this.parts),L(this.parts,this)}host;parts;screen;board;engine;video;playback;isLive=!1;isPaused=!1;isOnShow=!1;open(e){this.close(),this.parts.player.dataset.mode="opening",this.say(e.kind==="stream"?"Connecting\u2026":"Opening\u2026"),this.engine=new f(e,t=>this.hear(t)),this.noteSwitch()}openFile(e){this.open({kind:"file",file:e}),this.focus()}close(){this.engine?.stop(),this.engine=void 0,this.startAfresh("",!1),this.parts.player.dataset.mode="empty",this.say("")}focus(){this.parts.player.focus({preventScroll:!0})}togglePlay(){this.isPaused&&this.playback?.isAtEnd&&this.playback.seek(0),this.setPaused(!this.isPaused)}step(e){this.playback&&(this.setPaused(!0),this.seek(this.playback.position+e))}skip(e){this.playback?.skip(e)}seek(e){this.playback?.seek(e)}hold(e){this.playback?.setPlaying(!e&&!this.isPaused)}noteSwitch(){let e=h(this.parts,"quadtree");this.parts.player.classList.toggle("outlined",e),this.parts.figures.hidden=!h(this.parts,"figures"),this.engine?.order({kind:"leaves",wanted:e}),this.board.update()}updateWatching(){this.playback?.setPlaying(!this.isPaused),this.isLive&&this.engine?.order({kind:"watch",watching:!this.isPaused&&!document.hidden})}setPaused(e){this.isPaused=e,this.parts.player.classList.toggle("paused",e),this.parts.play.setAttribute("aria-label",e?"Play":"Pause"),e&&this.isLive&&this.say(""),this.updateWatching()}startAfresh(e,t){this.playback?.setPlaying(!1),this.playback=this.video=void 0,this.isLive=t,this.isOnShow=!1,this.parts.title.textContent=e,this.screen.clear(),this.board.clear(),this.setPaused(!1)}hear(e){switch(e.kind){case"source":this.startAfresh(e.name,e.live),this.parts.player.dataset.mode=e.live?"live":"file",this.say(e.live?"Waiting for video\u2026":"Opening\u2026"),this.announce("source",e.name);break;case"format":this.video=e;break;case"length":this.noteLength(e.frames,e.isFinal);break;case"picture":this.draw(e);break;case"figures":this.board.noteServer(e);break;case"connection":this.say(e.trouble?`${e.trouble}. Trying again\u2026`:this.isOnShow?"":"Waiting for video\u2026");break;case"failure":this.fail(e.message)}}fail(e){let t=this.parts.title.textContent||"the video";this.close(),this.say(`Cannot play ${t}: ${e}.`,!0)}noteLength(e,t){if(!this.video)return;let i=!this.playback;this.playback??=new m(this.video.format.fps,r=>{this.engine?.order({kind:"show",number:r}),this.showPosition()},()=>(this.setPaused(!h(this.parts,"loop")),!this.isPaused)),Object.assign(this.playback,{frames:e,isLengthFinal:t}),i&&this.playback.seek(0),this.showPosition(),this.updateWatching()}showPosition(){if(!this.playback||!this.video)return;let{position:e,frames:t,isAtEnd:i}=this.playback,{seek:r,time:n}=this.parts,{fps:d}=this.video.format;r.max=String(t-1),r.valueAsNumber=e,r.style.setProperty("--played",`${100*e/Math.max(t-1,1)}%`),n.textContent=`${w((i?t:e)/d)} / ${w(t/d)}`,r.setAttribute("aria-valuetext",`${n.textContent}, frame ${e}`)}draw(e){if(!this.video)return;let{engine:t,video:i}=this;this.screen.draw(e,i.format),this.board.notePicture(e,i.format,i.version),(this.isPaused||!this.isOnShow)&&this.board.update(),this.isOnShow||this.say(""),this.isOnShow=!0,this.playback?.noteShown(e.number),this.isLive&&requestAnimationFrame(()=>t?.order({kind:"drawn"})),this.announce("frame",e.number)}announce(e,t){this.host.dispatchEvent(new CustomEvent(e,{detail:t,bubbles:!0}))}say(e,t=!1){let{notice:i,player:r}=this.parts;this.parts.words.textContent=e,i.hidden=!e,i.classList.toggle("failure",t),r.classList.toggle("waiting",e!=="")}};var x="hvq-player";function U({src:s,stream:e}){return e?{kind:"stream",url:new URL(e,document.baseURI).href.replace(/^http/,"ws")}:s?{kind:"url",url:new URL(s,document.baseURI).href}:void 0}var k=class extends HTMLElement{#e=new b(this);#t=()=>this.#e.updateWatching();connectedCallback(){document.addEventListener("visibilitychange",this.#t);let e=U(this.dataset);e&&this.#e.open(e),"page"in this.dataset&&(window===top&&this.#e.focus(),this.addEventListener("source",t=>{document.title=`${t.detail} \xB7 hvqvideo`}))}disconnectedCallback(){document.removeEventListener("visibilitychange",this.#t),this.#e.close()}};customElements.get(x)||customElements.define(x,k);var c=document.currentScript;if(c&&("src"in c.dataset||"stream"in c.dataset)){let s=document.createElement(x);Object.assign(s.dataset,c.dataset),document.head.contains(c)?document.body?document.body.prepend(s):addEventListener("DOMContentLoaded",()=>document.body.prepend(s)):c.after(s)}})();
