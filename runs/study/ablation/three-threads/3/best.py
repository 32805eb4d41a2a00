# Exported by evoheur: candidate 11, ok.
# Made by revise from 10.
# From the run 3: model-written (claude).
# Problem psp, --tools none.
# Training score 1.01703 at 2 s.

import time
import math
import numpy as np
from numba import njit, types
from numba.extending import intrinsic, register_model, models
from llvmlite import ir

INF = 1 << 27
BIG = 1 << 19
MAXP = 1 << 17
HLIM = 1 << 18

# ---------------------------------------------------------------- SIMD helpers
I32 = ir.IntType(32)
I64 = ir.IntType(64)
LV = ir.VectorType(I32, 16)


class VT(types.Type):
    def __init__(self):
        super().__init__(name='V16i')


vt = VT()


@register_model(VT)
class VM(models.PrimitiveModel):
    def __init__(self, dmm, fe):
        super().__init__(dmm, fe, LV)


def _ptr(ctx, b, sig, args):
    a = ctx.make_array(sig.args[0])(ctx, b, args[0])
    return b.gep(a.data, [args[1]])


@intrinsic
def vl(tc, arr, i):
    def cg(ctx, b, sig, args):
        return b.load(b.bitcast(_ptr(ctx, b, sig, args), LV.as_pointer()), align=4)
    return vt(arr, types.int64), cg


@intrinsic
def sl(tc, arr, i):
    def cg(ctx, b, sig, args):
        return b.sext(b.load(_ptr(ctx, b, sig, args)), I64)
    return types.int64(arr, types.int64), cg


@intrinsic
def vs(tc, arr, i, v):
    def cg(ctx, b, sig, args):
        b.store(args[2], b.bitcast(_ptr(ctx, b, sig, args), LV.as_pointer()), align=4)
        return ctx.get_dummy_value()
    return types.void(arr, types.int64, vt), cg


@intrinsic
def vb(tc, x):
    def cg(ctx, b, sig, args):
        v = b.insert_element(ir.Constant(LV, [0] * 16), b.trunc(args[0], I32), ir.Constant(I32, 0))
        return b.shuffle_vector(v, v, ir.Constant(LV, [0] * 16))
    return vt(types.int64), cg


@intrinsic
def viota(tc, x):
    def cg(ctx, b, sig, args):
        v = b.insert_element(ir.Constant(LV, [0] * 16), b.trunc(args[0], I32), ir.Constant(I32, 0))
        v = b.shuffle_vector(v, v, ir.Constant(LV, [0] * 16))
        return b.add(v, ir.Constant(LV, list(range(16))))
    return vt(types.int64), cg


@intrinsic
def vadd(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.add(args[0], args[1])
    return vt(vt, vt), cg


@intrinsic
def vsub(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.sub(args[0], args[1])
    return vt(vt, vt), cg


@intrinsic
def vmul(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.mul(args[0], args[1])
    return vt(vt, vt), cg


@intrinsic
def vmin(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.select(b.icmp_signed('<', args[0], args[1]), args[0], args[1])
    return vt(vt, vt), cg


@intrinsic
def vmax(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.select(b.icmp_signed('>', args[0], args[1]), args[0], args[1])
    return vt(vt, vt), cg


@intrinsic
def hmin(tc, x):
    def cg(ctx, b, sig, args):
        v = args[0]
        for s in (8, 4, 2, 1):
            w = b.shuffle_vector(v, v, ir.Constant(LV, [q ^ s for q in range(16)]))
            v = b.select(b.icmp_signed('<', v, w), v, w)
        return b.sext(b.extract_element(v, ir.Constant(I32, 0)), I64)
    return types.int64(vt), cg


@intrinsic
def vlt(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.zext(b.bitcast(b.icmp_signed('<', args[0], args[1]), ir.IntType(16)), I64)
    return types.int64(vt, vt), cg


@intrinsic
def ctz(tc, x):
    def cg(ctx, b, sig, args):
        return b.cttz(args[0], ir.Constant(ir.IntType(1), 0))
    return types.int64(types.int64), cg


F64 = ir.DoubleType()


class DT(types.Type):
    def __init__(self, n):
        self.n = n
        super().__init__(name='VDbl%d' % n)


@register_model(DT)
class DM(models.PrimitiveModel):
    def __init__(self, dmm, fe):
        super().__init__(dmm, fe, ir.VectorType(F64, fe.n))


def _splat(b, x, n):
    z = ir.Constant(ir.VectorType(x.type, n), ir.Undefined)
    v = b.insert_element(z, x, ir.Constant(I32, 0))
    return b.shuffle_vector(v, v, ir.Constant(ir.VectorType(I32, n), [0] * n))


def _mk(n):
    ty = DT(n)
    lt = ir.VectorType(F64, n)

    @intrinsic
    def dload(tc, arr, i):
        def cg(ctx, b, sig, args):
            return b.load(b.bitcast(_ptr(ctx, b, sig, args), lt.as_pointer()), align=8)
        return ty(arr, types.int64), cg

    @intrinsic
    def dsplat(tc, x):
        def cg(ctx, b, sig, args):
            return _splat(b, args[0], n)
        return ty(types.float64), cg
    return dload, dsplat


l4, b4 = _mk(4)
l8, b8 = _mk(8)


@intrinsic
def l1(tc, arr, i):
    def cg(ctx, b, sig, args):
        return b.load(_ptr(ctx, b, sig, args))
    return types.float64(arr, types.int64), cg


@intrinsic
def sd(tc, arr, i, v):
    def cg(ctx, b, sig, args):
        b.store(args[2], b.bitcast(_ptr(ctx, b, sig, args), args[2].type.as_pointer()), align=8)
        return ctx.get_dummy_value()
    return types.void(arr, types.int64, v), cg


def _bin(op):
    @intrinsic
    def dbin(tc, x, y):
        def cg(ctx, b, sig, args):
            return op(b, args[0], args[1])
        return x(x, y), cg
    return dbin


def _red(op):
    @intrinsic
    def dred(tc, x):
        def cg(ctx, b, sig, args):
            n = sig.args[0].n
            v = args[0]
            s = n // 2
            while s:
                v = op(b, v, b.shuffle_vector(v, v, ir.Constant(ir.VectorType(I32, n), [q ^ s for q in range(n)])))
                s //= 2
            return b.extract_element(v, ir.Constant(I32, 0))
        return types.float64(x), cg
    return dred


fa = _bin(lambda b, x, y: b.fadd(x, y, flags=('contract',)))
fs = _bin(lambda b, x, y: b.fsub(x, y))
fm = _bin(lambda b, x, y: b.fmul(x, y, flags=('contract',)))
fd = _bin(lambda b, x, y: b.fdiv(x, y))
fmx = _bin(lambda b, x, y: b.select(b.fcmp_ordered('>', x, y), x, y))
fmn = _bin(lambda b, x, y: b.select(b.fcmp_ordered('<', x, y), x, y))
hsum = _red(lambda b, x, y: b.fadd(x, y))
hmax = _red(lambda b, x, y: b.select(b.fcmp_ordered('>', x, y), x, y))


def _lg(b, x, a, n):
    it = ir.VectorType(I64, n)
    mk = ir.Constant(it, [0xffffffff] * n)
    v = b.and_(b.lshr(b.bitcast(x, it), ir.Constant(it, [31] * n)), mk)
    return b.mul(v, b.and_(_splat(b, a, n), mk))


@intrinsic
def fpw(tc, x, a):
    # approximately x ** (a / 2^31)
    def cg(ctx, b, sig, args):
        n = sig.args[0].n
        c = b.mul(b.sub(ir.Constant(I64, 1 << 31), args[1]), ir.Constant(I64, 0x7FE00000))
        return b.bitcast(b.add(_lg(b, args[0], args[1], n), _splat(b, c, n)), args[0].type)
    return x(x, types.int64), cg


@intrinsic
def fgeo(tc, x, y, a):
    # approximate geometric mean, with weight a / 2^31 on y
    def cg(ctx, b, sig, args):
        n = sig.args[0].n
        c = b.sub(ir.Constant(I64, 1 << 31), args[2])
        return b.bitcast(b.add(_lg(b, args[0], c, n), _lg(b, args[1], args[2], n)), args[0].type)
    return x(x, y, types.int64), cg


@intrinsic
def trn(tc, src, so, ss, dst, do, ds):
    # 4 x 4 transpose, memory to memory
    def cg(ctx, b, sig, args):
        pt = ir.VectorType(F64, 4).as_pointer()
        p = ctx.make_array(sig.args[0])(ctx, b, args[0]).data
        q = ctx.make_array(sig.args[3])(ctx, b, args[3]).data

        def at(base, o, s, j):
            return b.bitcast(b.gep(base, [b.add(o, b.mul(s, ir.Constant(I64, j)))]), pt)

        def sh(x, y, m):
            return b.shuffle_vector(x, y, ir.Constant(ir.VectorType(I32, 4), m))
        r = [b.load(at(p, args[1], args[2], j), align=8) for j in range(4)]
        t0 = sh(r[0], r[1], [0, 4, 2, 6])
        t1 = sh(r[0], r[1], [1, 5, 3, 7])
        t2 = sh(r[2], r[3], [0, 4, 2, 6])
        t3 = sh(r[2], r[3], [1, 5, 3, 7])
        o = [sh(t0, t2, [0, 1, 4, 5]), sh(t1, t3, [0, 1, 4, 5]), sh(t0, t2, [2, 3, 6, 7]), sh(t1, t3, [2, 3, 6, 7])]
        for j in range(4):
            b.store(o[j], at(q, args[4], args[5], j), align=8)
        return ctx.get_dummy_value()
    return types.void(src, types.int64, types.int64, dst, types.int64, types.int64), cg


nj = njit(_nrt=False, error_model='numpy')
ni = njit(_nrt=False, error_model='numpy', forceinline=True)

# G: 0 n,1 K,2 R,3 TP,4 rin,5 rout,6 eps,7 WP,8 rng,9 cur,10 best,11 TT,12 PAD,13 BS,14 conf,15 rep
# V: 0 lo,1 Wa,2 Wb,3 Wo,4 tin,5 D,6 tout,7 wt,8 pen,9 berth0,10 single0,11..13 lists,14 minout,15 minall
# S: 0 berth,1 a,2 b,3 o,4-6 in,7-9 out,10 cost


@ni
def rnd(G):
    x = np.uint64(G[8]) * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    G[8] = np.int64(x)
    return np.int64(x >> np.uint64(33))


@ni
def ri(G, m):
    return (rnd(G) * m) >> 31


@ni
def rf(G):
    return (rnd(G) + 0.5) * (1.0 / 2147483648.0)


@ni
def masked(v, c, w):
    m = vmin(vmax(viota(c - w + 1), vb(0)), vb(1))
    m = vsub(vmul(m, vb(2 * INF)), vb(INF))
    return vmin(vmax(v, m), vb(INF))


@ni
def team(V, i, G, LS, TC, pre, nz, W, base, s, L, tl):
    K = G[1]
    TP = G[3]
    off = rnd(G)
    sm = vb(INF)
    vs(W, base + K * 32 + 16, sm)
    co = tl * K
    for k in range(K - 1, -1, -1):
        p = k * TP + s
        c = vadd(vadd(vsub(vl(pre, p + L), vl(pre, p)), vb(sl(TC, co + k))), vl(nz, (off + k * 16) & 1023))
        sm = vmin(sm, c)
        vs(W, base + k * 32, c)
        vs(W, base + k * 32 + 16, sm)
    best = vl(W, base + V[i, 10] * 32 + 16)
    e = np.int64(V[i, 11])
    e1 = np.int64(V[i, 12])
    e2 = np.int64(V[i, 13])
    while e < e1:
        best = vmin(best, vadd(vl(W, base + sl(LS, e)), vl(W, base + sl(LS, e + 1))))
        e += 2
    while e < e2:
        best = vmin(best, vadd(vadd(vl(W, base + sl(LS, e)), vl(W, base + sl(LS, e + 1))),
                               vl(W, base + sl(LS, e + 2))))
        e += 3
    return best


@ni
def argsm(W, p, m):
    v = sl(W, p + m)
    m -= 16
    while sl(W, p + m) != v:
        m += 32
    return m >> 5


@ni
def recover(V, i, LS, W, p, val, S, col):
    S[i, col + 1] = -1
    S[i, col + 2] = -1
    m = np.int64(V[i, 10]) * 32 + 16
    if sl(W, p + m) == val:
        S[i, col] = argsm(W, p, m)
        return True
    e = np.int64(V[i, 11])
    e1 = np.int64(V[i, 12])
    e2 = np.int64(V[i, 13])
    while e < e1:
        if sl(W, p + sl(LS, e)) + sl(W, p + sl(LS, e + 1)) == val:
            S[i, col] = argsm(W, p, sl(LS, e + 1))
            S[i, col + 1] = sl(LS, e) >> 5
            return True
        e += 2
    while e < e2:
        if sl(W, p + sl(LS, e)) + sl(W, p + sl(LS, e + 1)) + sl(W, p + sl(LS, e + 2)) == val:
            S[i, col] = argsm(W, p, sl(LS, e + 2))
            S[i, col + 1] = sl(LS, e) >> 5
            S[i, col + 2] = sl(LS, e + 1) >> 5
            return True
        e += 3
    return False


@nj
def ev(i, lim, V, G, LS, TC, BA, pre, nz, W, S):
    S[i, 0] = -1
    S[i, 10] = V[i, 8]
    Wa = np.int64(V[i, 1])
    if Wa <= 0:
        return INF
    lo = np.int64(V[i, 0])
    Wb = np.int64(V[i, 2])
    Wo = np.int64(V[i, 3])
    tin = np.int64(V[i, 4])
    D = np.int64(V[i, 5])
    tout = np.int64(V[i, 6])
    wt = np.int64(V[i, 7])
    K = G[1]
    R = G[2]
    TP = G[3]
    eps = G[6]
    WP = G[7]
    PAD = G[12]
    BS = G[13]
    NC = WP >> 4
    oA = PAD
    oB = oA + WP + PAD
    oO = oB + WP
    oM = oO + WP
    oI = oM + WP
    oU = oI + WP
    o0 = oU + WP
    r0 = np.int64(V[i, 9])
    acc = vb(INF)
    for c in range(0, Wo, 16):
        m = vb(INF)
        if c < Wb:
            base = o0 + (2 * NC + (c >> 4)) * BS
            off = rnd(G)
            for r in range(r0, R):
                p = r * TP + lo + tin + c
                x = vadd(vsub(vl(pre, p + D), vl(pre, p)), vl(nz, (off + r * 16) & 1023))
                vs(W, base + (r - K) * 16, x)
                m = vmin(m, x)
            m = masked(m, c, Wb)
        vs(W, oM + c, m)
        acc = vmin(acc, m)
    if hmin(acc) + V[i, 15] >= lim:
        return INF
    for c in range(0, Wo, 16):
        m = vb(INF)
        if c < Wa:
            m = masked(team(V, i, G, LS, TC, pre, nz, W, o0 + (c >> 4) * BS, lo + c, tin + G[4], tin), c, Wa)
            vs(W, oI + c, m)
            m = vadd(m, vl(BA, i * WP + c))
        vs(W, oA + c, m)
    acc = vb(INF)
    for c in range(0, Wo, 16):
        m = vl(W, oA + c)
        for g in range(1, eps + 1):
            m = vmin(m, vadd(vl(W, oA + c - g), vb(g * wt)))
        m = vadd(m, vl(W, oM + c))
        vs(W, oB + c, m)
        acc = vmin(acc, m)
    if hmin(acc) + V[i, 14] >= lim:
        return INF
    acc = vb(INF)
    for c in range(0, Wo, 16):
        x = masked(team(V, i, G, LS, TC, pre, nz, W, o0 + (NC + (c >> 4)) * BS, lo + tin + D + c,
                        tout + G[5], tout), c, Wo)
        vs(W, oU + c, x)
        m = vl(W, oB + c)
        for g in range(1, eps + 1):
            m = vmin(m, vadd(vl(W, oB + c - g), vb(g * wt)))
        m = vadd(m, x)
        vs(W, oO + c, m)
        acc = vmin(acc, m)
    tot = hmin(acc)
    if tot >= lim:
        return INF
    xo = 0
    while sl(W, oO + xo) != tot:
        xo += 1
    val = tot - sl(W, oU + xo)
    xb = xo
    while sl(W, oB + xb) != val:
        xb -= 1
        val -= wt
    val -= sl(W, oM + xb)
    xa = xb
    while sl(W, oA + xa) != val:
        xa -= 1
        val -= wt
    if not recover(V, i, LS, W, o0 + (xa >> 4) * BS + (xa & 15), sl(W, oI + xa), S, 4):
        return INF
    if not recover(V, i, LS, W, o0 + (NC + (xo >> 4)) * BS + (xo & 15), sl(W, oU + xo), S, 7):
        return INF
    p = o0 + (2 * NC + (xb >> 4)) * BS + (xb & 15)
    val = sl(W, oM + xb)
    rb = r0
    while sl(W, p + (rb - K) * 16) != val:
        rb += 1
    S[i, 0] = rb
    S[i, 1] = lo + xa
    S[i, 2] = lo + tin + xb
    S[i, 3] = lo + tin + D + xo
    cost = sl(BA, i * WP + xa) + wt * (xo - xa)
    for h in range(3):
        if S[i, 4 + h] >= 0:
            cost += sl(TC, tin * K + S[i, 4 + h])
        if S[i, 7 + h] >= 0:
            cost += sl(TC, tout * K + S[i, 7 + h])
    S[i, 10] = cost
    return tot


@ni
def seg(i, h, V, G, S):
    if h == 6:
        return np.int64(S[i, 0]), np.int64(S[i, 2]), np.int64(V[i, 5])
    if h < 3:
        return np.int64(S[i, 4 + h]), np.int64(S[i, 1]), V[i, 4] + G[4]
    return np.int64(S[i, 4 + h]), np.int64(S[i, 3]), V[i, 6] + G[5]


@ni
def addp(i, w, V, G, S, pre):
    TP = G[3]
    TT = G[11]
    for h in range(7):
        r, s, L = seg(i, h, V, G, S)
        if r >= 0:
            c = s & -16
            while c < TT:
                x = vmul(vmin(vmax(viota(c - s), vb(0)), vb(L)), vb(w))
                vs(pre, r * TP + c, vadd(vl(pre, r * TP + c), x))
                c += 16


@ni
def addq(i, sg, rho, V, G, S, pre):
    TP = G[3]
    TT = G[11]
    for h in range(7):
        r, s, L = seg(i, h, V, G, S)
        if r >= 0:
            w = sg * ((rho * G[16 + r]) >> 8)
            c = s & -16
            while c < TT:
                x = vmul(vmin(vmax(viota(c - s), vb(0)), vb(L)), vb(w))
                vs(pre, r * TP + c, vadd(vl(pre, r * TP + c), x))
                c += 16


@ni
def setown(i, val, V, G, S, own):
    TP = G[3]
    for h in range(7):
        r, s, L = seg(i, h, V, G, S)
        if r >= 0:
            p = r * TP + s
            for t in range(L):
                own[np.uint64(p + t)] = val


@ni
def selfok(i, V, G, S):
    if S[i, 3] >= S[i, 1] + V[i, 4] + G[4]:
        return True
    for h in range(3):
        for g in range(3):
            if S[i, 4 + h] >= 0 and S[i, 4 + h] == S[i, 7 + g]:
                return False
    return True


@ni
def cprow(A, B, i):
    for h in range(12):
        B[i, h] = A[i, h]


@nj
def build(G, lam, mu, own, w, pre):
    TP = G[3]
    TT = G[11]
    for r in range(G[2]):
        a = 0
        for t in range(TT):
            p = np.uint64(r * TP + t)
            pre[p] = a
            a += np.int64(lam[p] * mu) + (w if own[p] >= 0 else 0)


@nj
def hard(i, V, G, LS, TC, BA, pre, nz, W, S):
    ev(i, np.int64(HLIM), V, G, LS, TC, BA, pre, nz, W, S)
    if S[i, 0] < 0:
        return False
    if S[i, 10] >= V[i, 8] or not selfok(i, V, G, S):
        S[i, 0] = -1
        S[i, 10] = V[i, 8]
        return False
    return True


@nj
def repair(V, G, LS, TC, BA, pre, z0, W, S, O, B, lam, own, perm):
    n = G[0]
    TP = G[3]
    for p in range(own.shape[0]):
        own[p] = -1
    for q in range(n):
        i = np.int64(perm[q])
        cprow(S, O, i)
        if O[i, 0] >= 0:
            ok = selfok(i, V, G, O)
            for h in range(7):
                r, s, L = seg(i, h, V, G, O)
                if r >= 0:
                    for t in range(L):
                        if own[r * TP + s + t] >= 0:
                            ok = False
            if ok:
                setown(i, i, V, G, O, own)
            else:
                O[i, 0] = -1
    build(G, lam, 0.5, own, np.int64(BIG), pre)
    tot = 0
    for ps in range(2):
        for q in range(n):
            i = np.int64(perm[q])
            if (S[i, 0] >= 0) == (ps == 0):
                if O[i, 0] < 0:
                    if hard(i, V, G, LS, TC, BA, pre, z0, W, O):
                        addp(i, BIG, V, G, O, pre)
                tot += O[i, 10]
    if tot < G[15]:
        G[15] = tot
    if tot < G[10]:
        G[10] = tot
        for i in range(n):
            cprow(O, B, i)


@ni
def ovl(KA, r, s, e):
    p = r * 128
    c = sl(KA, p + 96)
    m = vlt(vl(KA, p), vb(e)) & vlt(vb(s), vl(KA, p + 32))
    if c > 16:
        m |= (vlt(vl(KA, p + 16), vb(e)) & vlt(vb(s), vl(KA, p + 48))) << 16
    return m & ((1 << c) - 1)


@ni
def fits(idv, r, r2, K, V, S, PW):
    i = idv >> 3
    h = idv & 7
    if h == 6:
        return r2 >= V[i, 9]
    if r2 > r:
        return True
    col = 4 if h < 3 else 7
    tot = PW[r2] - PW[r]
    for g in range(3):
        k = S[i, col + g]
        if k >= 0:
            if k == r2:
                return True
            tot += PW[k]
    return tot >= PW[K + i]


@ni
def flip(r, x, r2, rho, mu, temp, V, G, TC, S, lam, KA, PW):
    K = G[1]
    TP = G[3]
    ma = 1 << x
    mb = 0
    qa = ma
    qb = 0
    while qa != 0:
        while qa != 0:
            p = r * 128 + ctz(qa)
            qa &= qa - 1
            if not fits(sl(KA, p + 64), r, r2, K, V, S, PW):
                return False
            qb |= ovl(KA, r2, sl(KA, p), sl(KA, p + 32))
        qb &= ~mb
        mb |= qb
        while qb != 0:
            p = r2 * 128 + ctz(qb)
            qb &= qb - 1
            if not fits(sl(KA, p + 64), r2, r, K, V, S, PW):
                return False
            qa |= ovl(KA, r, sl(KA, p), sl(KA, p + 32))
        qa &= ~ma
        ma |= qa
    d = 0.0
    for side in range(2):
        a = r if side == 0 else r2
        b = r2 if side == 0 else r
        mm = ma if side == 0 else mb
        q = mm
        while q != 0:
            p = a * 128 + ctz(q)
            q &= q - 1
            s = sl(KA, p)
            e = sl(KA, p + 32)
            idv = sl(KA, p + 64)
            if a < K:
                tl = np.int64(V[idv >> 3, 4 if (idv & 7) < 3 else 6])
                d += sl(TC, tl * K + b) - sl(TC, tl * K + a)
            z = 0.0
            for t in range(s, e):
                z += lam[np.uint64(b * TP + t)] - lam[np.uint64(a * TP + t)]
            d += mu * z
            o = ovl(KA, a, s, e) & ~mm
            while o != 0:
                p2 = a * 128 + ctz(o)
                o &= o - 1
                d -= rho * (G[16 + a] / 256.0) * (min(e, sl(KA, p2 + 32)) - max(s, sl(KA, p2)))
    if d > 0 and (d > 10 * temp or d > -temp * math.log(rf(G))):
        return False
    if sl(KA, r * 128 + 96) + sl(KA, r2 * 128 + 96) > 32:
        df = 0
        for y in range(32):
            df += ((ma >> y) & 1) - ((mb >> y) & 1)
        if sl(KA, r * 128 + 96) - df > 32 or sl(KA, r2 * 128 + 96) + df > 32:
            return False
    tb = G[2] * 128
    w = tb
    for side in range(2):
        a = r if side == 0 else r2
        b = r2 if side == 0 else r
        mm = ma if side == 0 else mb
        c = sl(KA, a * 128 + 96)
        for y in range(c - 1, -1, -1):
            if (mm >> y) & 1:
                p = a * 128 + y
                KA[w] = KA[p]
                KA[w + 1] = KA[p + 32]
                KA[w + 2] = KA[p + 64]
                KA[w + 3] = b
                w += 4
                idv = sl(KA, p + 64)
                i = idv >> 3
                h = idv & 7
                if h == 6:
                    S[i, 0] = b
                else:
                    S[i, 4 + h] = b
                    tl = np.int64(V[i, 4 if h < 3 else 6])
                    S[i, 10] += sl(TC, tl * K + b) - sl(TC, tl * K + a)
                c -= 1
                p2 = a * 128 + c
                KA[p] = KA[p2]
                KA[p + 32] = KA[p2 + 32]
                KA[p + 64] = KA[p2 + 64]
        KA[a * 128 + 96] = c
    for y in range(tb, w, 4):
        p2 = sl(KA, y + 3) * 128
        p = p2 + sl(KA, p2 + 96)
        KA[p2 + 96] += 1
        KA[p] = KA[y]
        KA[p + 32] = KA[y + 1]
        KA[p + 64] = KA[y + 2]
    return True


@nj
def kempe(pr, rho, mu, temp, V, G, TC, S, lam, KA, PW):
    K = G[1]
    R = G[2]
    for r in range(R):
        KA[r * 128 + 96] = 0
    for i in range(G[0]):
        if S[i, 0] >= 0:
            for h in range(7):
                r, s, L = seg(i, h, V, G, S)
                if r >= 0 and L > 0:
                    c = sl(KA, r * 128 + 96)
                    KA[r * 128 + 96] = c + 1
                    if c < 32:
                        KA[r * 128 + c] = s
                        KA[r * 128 + 32 + c] = s + L
                        KA[r * 128 + 64 + c] = i * 8 + h
    for r in range(R):
        if sl(KA, r * 128 + 96) > 32:
            continue
        x = 0
        pp = pr if r < K else 0.25 * pr
        while x < sl(KA, r * 128 + 96):
            p = r * 128 + x
            nt = 0
            if ovl(KA, r, sl(KA, p), sl(KA, p + 32)) != (1 << x):
                nt = 6
            elif rf(G) < pp:
                nt = 1
            for tr in range(nt):
                if r >= K:
                    r2 = K + ri(G, R - K)
                else:
                    if tr & 1:
                        r2 = ri(G, K)
                    else:
                        r2 = r - 7 + ri(G, 15)
                    if r2 < 0 or r2 >= K:
                        continue
                if r2 == r or sl(KA, r2 * 128 + 96) > 32:
                    continue
                if flip(r, x, r2, rho, mu, temp, V, G, TC, S, lam, KA, PW):
                    break
            x += 1


@nj
def sweeps(ns, rho, eta, dn, rep, V, G, LS, TC, BA, pre, nz, z0, W, S, O, B, lam, own, perm,
           kp, kmu, kt, kap, lam0, KA, PW):
    n = G[0]
    TP = G[3]
    TT = G[11]
    if kap > 0:
        for p in range(lam.shape[0]):
            lam[p] += kap * ns * (lam0[p] - lam[p])
    for sw in range(ns + 1):
        if kp > 0 and sw < ns:
            kempe(kp, float(rho), kmu, kt, V, G, TC, S, lam, KA, PW)
        for p in range(own.shape[0]):
            own[p] = 0
        cur = 0
        for i in range(n):
            cur += S[i, 10]
            if S[i, 0] >= 0:
                for h in range(7):
                    r, s, L = seg(i, h, V, G, S)
                    if r >= 0:
                        for t in range(L):
                            own[np.uint64(r * TP + s + t)] += 1
        conf = 0
        e = eta if sw < ns else 0.0
        ed = e * dn
        for r in range(G[2]):
            a = 0
            rr = (rho * G[16 + r]) >> 8
            for t in range(TT):
                pp = np.uint64(r * TP + t)
                oc = np.int64(own[pp])
                ex = max(oc - 1, 0)
                conf += ex
                x = max(lam[pp] + e * ex - ed * (ex - oc + 1), 0.0)
                lam[pp] = x
                pre[pp] = a
                a += np.int64(x) + rr * oc
        G[9] = cur
        G[14] = conf
        if sw == ns:
            break
        for q in range(n - 1, 0, -1):
            j = ri(G, q + 1)
            tmp = perm[q]
            perm[q] = perm[j]
            perm[j] = tmp
        for q in range(n):
            i = np.int64(perm[q])
            if S[i, 0] >= 0:
                addq(i, -1, rho, V, G, S, pre)
            elif rep > 0 and S[i, 11] > 8 and ri(G, S[i, 11]) >= 8:
                continue
            ev(i, np.int64(V[i, 8]) + G[16 + G[2] + i], V, G, LS, TC, BA, pre, nz, W, S)
            if S[i, 0] >= 0:
                addq(i, 1, rho, V, G, S, pre)
                S[i, 11] = 0
            elif S[i, 11] < 64:
                S[i, 11] += 1
        if rep > 0 and ((sw == ns - 1 and (ri(G, 4) == 0 or G[15] == (1 << 60))) or
                        (conf <= rep and cur + conf * 6000 < G[10] and (conf == 0 or (sw & 1) == 0))):
            repair(V, G, LS, TC, BA, pre, z0, W, S, O, B, lam, own, perm)


@nj
def bound(V, G, LS, TC, BA, pre, z0, W, O, lam, own, rc):
    build(G, lam, 1.0, own, np.int64(0), pre)
    tot = 0.0
    for p in range(lam.shape[0]):
        tot -= lam[p]
    for i in range(G[0]):
        x = ev(i, np.int64(INF // 2), V, G, LS, TC, BA, pre, z0, W, O)
        rc[i] = V[i, 8] - x
        tot += min(x, V[i, 8])
    return tot


@nj
def put(i, sg, rs, V, G, S, pre, pre2, own):
    addp(i, sg * BIG, V, G, S, pre)
    addp(i, sg * rs, V, G, S, pre2)
    setown(i, i if sg > 0 else -1, V, G, S, own)


@ni
def touch(i, m, rs, V, G, S, O, pre, pre2, own, lst):
    cprow(S, O, i)
    lst[m] = i
    S[i, 11] = 1
    if S[i, 0] >= 0:
        put(i, np.int64(-1), rs, V, G, S, pre, pre2, own)
        S[i, 0] = -1
        S[i, 10] = V[i, 8]


@nj
def lns(iters, temp, mu, rs, qmax, nun, kn, V, G, LS, TC, BA, pre, pre2, nz, nz2, W, S, O, B, lam, own, rc, lst, key):
    n = G[0]
    K = G[1]
    R = G[2]
    TP = G[3]
    TT = G[11]
    for p in range(own.shape[0]):
        own[p] = -1
    cur = 0
    for i in range(n):
        cur += S[i, 10]
        S[i, 11] = 0
        if S[i, 0] >= 0:
            setown(i, i, V, G, S, own)
    build(G, lam, mu, own, np.int64(BIG), pre)
    build(G, lam, mu, own, rs, pre2)
    for it in range(iters):
        v = ri(G, n)
        if V[v, 1] <= 0:
            continue
        uns = S[v, 0] < 0
        if uns and rc[v] < -2.0 * kn * rf(G):
            continue
        m = 0
        touch(v, m, rs, V, G, S, O, pre, pre2, own, lst)
        m += 1
        st = 0
        q = 1 + ri(G, qmax)
        if uns or rf(G) < 0.4:
            ev(v, np.int64(INF // 2), V, G, LS, TC, BA, pre2, nz2, W, S)
            if S[v, 0] >= 0 and selfok(v, V, G, S):
                for h in range(7):
                    r, s, L = seg(v, h, V, G, S)
                    if r >= 0:
                        for t in range(L):
                            j = np.int64(own[r * TP + s + t])
                            if j >= 0:
                                touch(j, m, rs, V, G, S, O, pre, pre2, own, lst)
                                m += 1
                put(v, np.int64(1), rs, V, G, S, pre, pre2, own)
                st = 1
                q = ri(G, qmax)
            else:
                S[v, 0] = -1
                S[v, 10] = V[v, 8]
        tc = np.int64(S[v, 1]) if rf(G) < 0.5 else np.int64(S[v, 3])
        Lv = V[v, 4] + G[4]
        for tr in range(3 * q):
            if q <= 0:
                break
            if rf(G) < 0.8:
                r = ri(G, K)
                t = tc - 1 + ri(G, Lv + 2)
            else:
                r = K + ri(G, R - K)
                t = S[v, 2] - 1 + ri(G, V[v, 5] + 2)
            if t < 0 or t >= TT:
                continue
            j = np.int64(own[r * TP + t])
            if j >= 0 and S[j, 11] == 0:
                touch(j, m, rs, V, G, S, O, pre, pre2, own, lst)
                m += 1
                q -= 1
        m0 = m
        for tr in range(12 * nun):
            j = ri(G, n)
            if S[j, 0] >= 0 or S[j, 11] != 0 or rc[j] < -2.0 * kn * rf(G):
                continue
            near = False
            for y in range(st, m0):
                w = lst[y]
                if O[w, 0] >= 0 and V[j, 0] - 1 <= O[w, 1] and O[w, 1] <= V[j, 0] + V[j, 1]:
                    near = True
            if near:
                touch(j, m, rs, V, G, S, O, pre, pre2, own, lst)
                m += 1
                if m - m0 >= nun:
                    break
        for y in range(st, m):
            j = np.int64(lst[y])
            kv = min(rc[j], kn) + 2.0 * kn * rf(G)
            if y < m0:
                kv += 1.5 * kn
            z = y
            while z > st and key[z - 1] < kv:
                key[z] = key[z - 1]
                lst[z] = lst[z - 1]
                z -= 1
            key[z] = kv
            lst[z] = j
        thr = -temp * math.log(rf(G))
        delta = 0
        for y in range(m):
            j = np.int64(lst[y])
            delta += S[j, 10] - O[j, 10]
        fails = 0
        for y in range(st, m):
            j = np.int64(lst[y])
            if hard(j, V, G, LS, TC, BA, pre, nz, W, S):
                put(j, np.int64(1), rs, V, G, S, pre, pre2, own)
                delta += S[j, 10] - V[j, 8]
            elif O[j, 0] >= 0:
                fails += 1
                if fails >= 2 + st:
                    break
        if delta <= thr:
            cur += delta
            for y in range(m):
                S[lst[y], 11] = 0
            if cur < G[10]:
                G[10] = cur
                for i in range(n):
                    cprow(S, B, i)
        else:
            for y in range(m):
                j = np.int64(lst[y])
                if S[j, 0] >= 0:
                    put(j, np.int64(-1), rs, V, G, S, pre, pre2, own)
            for y in range(m):
                j = np.int64(lst[y])
                cprow(O, S, j)
                if S[j, 0] >= 0:
                    put(j, np.int64(1), rs, V, G, S, pre, pre2, own)
    G[9] = cur


# ---------------------------------------------------------------- belief propagation
# Q: 0 KP,1 JP,2 RP,3 LM,4 TE,5 NL,6 WQ,7/8 tug lengths,9/10 berth lengths,11/12 F valid,13/14 B valid,
#    15 sweep,16 KM,17 chunks done,18 PD
# U[i, stage]: 0 start,1 length,2 chunks,3 offset,4/5 active chunks,6 width
# UN: 0 unserved weight,1 reinforced,2 wait factor,3 P(served),4/5 polarisation,6 change


@nj
def timeline(g, nf, nb, Q, A, F, Bk, IZ):
    RP = Q[2]
    NL = Q[5]
    L0 = Q[7 + 2 * g]
    nl = Q[8 + 2 * g] - L0 + 1
    k0 = g * Q[0]
    k1 = k0 + Q[g]
    nf = max(nf, nb)
    da = RP - NL * RP
    for t in range(Q[11 + g] + 1, nf + 1):
        k = k0
        while k < k1:
            pa = (t - L0) * NL * RP + k
            pf = (t - L0) * RP + k
            acc = fa(l8(F, (t - 1) * RP + k), fm(l8(A, pa), l8(F, pf)))
            if nl > 1:
                acc = fa(acc, fm(l8(A, pa + da), l8(F, pf - RP)))
                if nl > 2:
                    acc = fa(acc, fm(l8(A, pa + 2 * da), l8(F, pf - 2 * RP)))
                    for j in range(3, nl):
                        acc = fa(acc, fm(l8(A, pa + j * da), l8(F, pf - j * RP)))
            sd(F, t * RP + k, acc)
            k += 8
    Q[11 + g] = max(Q[11 + g], nf)
    for t in range(Q[13 + g] - 1, nb - 1, -1):
        k = k0
        while k < k1:
            pa = t * NL * RP + k
            pf = (t + L0) * RP + k
            acc = fa(l8(Bk, (t + 1) * RP + k), fm(l8(A, pa), l8(Bk, pf)))
            if nl > 1:
                acc = fa(acc, fm(l8(A, pa + RP), l8(Bk, pf + RP)))
                if nl > 2:
                    acc = fa(acc, fm(l8(A, pa + 2 * RP), l8(Bk, pf + 2 * RP)))
                    for j in range(3, nl):
                        acc = fa(acc, fm(l8(A, pa + j * RP), l8(Bk, pf + j * RP)))
            sd(Bk, t * RP + k, acc)
            k += 8
    Q[13 + g] = min(Q[13 + g], nb)
    k = k0
    while k < k1:
        z = fm(l8(F, nb * RP + k), l8(Bk, nb * RP + k))
        for j in range(nl):
            L = L0 + j
            for t in range(nb - L + 1, nb):
                z = fa(z, fm(fm(l8(F, t * RP + k), l8(Bk, (t + L) * RP + k)), l8(A, (t * NL + j) * RP + k)))
        sd(IZ, k, fd(b8(1.0), z))
        k += 8


@ni
def lists(i, g, V, K):
    if g == 1:
        return np.int64(V[i, 9]) - K, np.int64(0), np.int64(0), np.int64(0)
    return np.int64(V[i, 10]), np.int64(V[i, 11]), np.int64(V[i, 12]), np.int64(V[i, 13])


@nj
def decode(i, V, G, LQ, TC, BA, Q, U, UN, X, CH, S):
    S[i, 0] = -1
    S[i, 10] = V[i, 8]
    S[i, 11] = 0
    if not UN[i, 3] > 0.4:
        return
    K = G[1]
    WQ = Q[6]
    PD = Q[18]
    CS = WQ + 2 * PD
    XB = 8 * (Q[16] + 1)
    xp = 0
    xa = 0
    cost = 0
    for s in range(3):
        g = s & 1
        hi = U[i, s, 6]
        if s > 0:
            hi = min(hi, xp + G[6] + 1)
        pb = (9 + s) * CS + PD
        bx = xp
        for x in range(xp, hi):
            if CH[pb + x] > CH[pb + bx]:
                bx = x
        xp = bx
        if s == 0:
            xa = bx
        S[i, 1 + s] = U[i, s, 0] - Q[3] + bx
        p = (s * (WQ >> 2) + (bx >> 2)) * XB + (bx & 3)
        nr = K if g == 0 else G[2] - K
        bk = nr - 1
        for k in range(nr - 1, -1, -1):
            if X[p + k * 8] >= X[p + bk * 8]:
                bk = k
            X[p + k * 8 + 4] = bk
        f, e0, e1, e2 = lists(i, g, V, K)
        best = -1.0
        k1 = -1
        k2 = -1
        k3 = -1
        if f < nr:
            k1 = np.int64(X[p + f * 8 + 4])
            best = X[p + k1 * 8]
        for e in range(e0, e1, 2):
            k = np.int64(X[p + LQ[e + 1]])
            v = X[p + k * 8] * X[p + LQ[e]]
            if v > best or k1 < 0:
                best = v
                k1 = k
                k2 = sl(LQ, e) >> 3
        for e in range(e1, e2, 3):
            k = np.int64(X[p + LQ[e + 2]])
            v = X[p + k * 8] * X[p + LQ[e]] * X[p + LQ[e + 1]]
            if v > best or k1 < 0:
                best = v
                k1 = k
                k2 = sl(LQ, e) >> 3
                k3 = sl(LQ, e + 1) >> 3
        if g == 1:
            S[i, 0] = K + k1
        else:
            col = 4 if s == 0 else 7
            S[i, col] = k1
            S[i, col + 1] = k2
            S[i, col + 2] = k3
            for h in range(3):
                if S[i, col + h] >= 0:
                    cost += sl(TC, V[i, 4 + s] * K + S[i, col + h])
    S[i, 10] = cost + sl(BA, i * G[7] + xa) + V[i, 7] * (xp - xa)


@nj
def bps(ns, mode, gam, gt, gs, kap, dmp, thr, per, wmax, order,
        V, G, LQ, TC, BA, Q, U, A, F, Bk, IZ, Wm, Rm, EC, ZT, TF, TB, UN, X, MB, CH, TW, GR, S):
    K = G[1]
    J = G[2] - K
    eps = G[6]
    KP = Q[0]
    RP = Q[2]
    NL = Q[5]
    WQ = Q[6]
    KM = Q[16]
    PD = Q[18]
    CS = WQ + 2 * PD
    XB = 8 * (KM + 1)
    ig = np.int64(gam * 2147483648.0)
    igt = np.int64(gt * 2147483648.0)
    idm = np.int64(abs(dmp) * 2147483648.0)
    dl = 1.0 if mode == 0 else 1e-8
    oP = 4 * WQ * KM
    oR = oP + 8 * (WQ + Q[3])
    z4 = b4(0.0)
    z8 = b8(0.0)
    for p in range(0, A.shape[0], 8):
        sd(A, p, z8)
    for g in range(2):
        Q[11 + g] = Q[3] if mode > 0 else 1 << 30
        Q[13 + g] = Q[4] if mode > 0 else 0
    if mode > 0:
        for i in order:
            for s in range(3):
                g = s & 1
                nq = Q[g]
                pa = (U[i, s, 0] * NL + U[i, s, 1] - Q[7 + 2 * g]) * RP + g * KP
                pw = U[i, s, 3]
                for x in range(4 * U[i, s, 2]):
                    k = 0
                    while k < nq:
                        sd(A, pa + k, fa(l8(A, pa + k), l8(Wm, pw + k)))
                        k += 8
                    pa += NL * RP
                    pw += nq
    for sw in range(ns):
        Q[15] += 1
        for i in order:
            if mode != 1 or (Q[15] + i) % per == 0:
                for s in range(3):
                    U[i, s, 4] = 0
                    U[i, s, 5] = U[i, s, 2]
            elif U[i, 0, 5] <= U[i, 0, 4] or U[i, 1, 5] <= U[i, 1, 4] or U[i, 2, 5] <= U[i, 2, 4]:
                continue
            # take the vessel out of the timelines
            if mode > 0:
                for s in range(3):
                    g = s & 1
                    nq = Q[g]
                    x0 = 4 * U[i, s, 4]
                    x1 = 4 * U[i, s, 5]
                    t0 = U[i, s, 0]
                    L = U[i, s, 1]
                    pa = ((t0 + x0) * NL + L - Q[7 + 2 * g]) * RP + g * KP
                    pw = U[i, s, 3] + x0 * nq
                    for x in range(x0, x1):
                        k = 0
                        while k < nq:
                            sd(A, pa + k, fmx(fs(l8(A, pa + k), l8(Wm, pw + k)), z8))
                            k += 8
                        pa += NL * RP
                        pw += nq
                    Q[11 + g] = min(Q[11 + g], t0 + x0 + L - 1)
                    Q[13 + g] = max(Q[13 + g], t0 + x1)
            for g in range(2):
                s = 2 - g
                timeline(g, max(U[i, g, 0] + 4 * U[i, g, 5], U[i, s, 0] + 4 * U[i, s, 5]) - 1,
                         min(U[i, g, 0] + 4 * U[i, g, 4] + U[i, g, 1], U[i, s, 0] + 4 * U[i, s, 4] + U[i, s, 1]),
                         Q, A, F, Bk, IZ)
            zb = i * 3 * WQ
            # team sums
            for s in range(3):
                g = s & 1
                nq = Q[g]
                nr = K if g == 0 else J
                col = g * KP
                t0 = U[i, s, 0]
                L = U[i, s, 1]
                f, e0, e1, e2 = lists(i, g, V, K)
                pe = (i * 3 + s) * KM
                for c in range(U[i, s, 4], U[i, s, 5]):
                    Q[17] += 1
                    pm = (s * WQ + 4 * c) * KM
                    pf = (t0 + 4 * c) * RP + col
                    px = (s * (WQ >> 2) + c) * XB
                    pr = U[i, s, 3] + 4 * c * nq
                    k = 0
                    while k < nq:
                        iz8 = l8(IZ, col + k)
                        for y in range(4):
                            p = pf + y * RP + k
                            sd(MB, pm + y * KM + k, fmx(fm(fm(l8(F, p), iz8), l8(Bk, p + L * RP)), b8(1e-100)))
                        trn(MB, pm + k, KM, X, px + k * 8, 8)
                        trn(MB, pm + k + 4, KM, X, px + k * 8 + 32, 8)
                        k += 8
                    if mode == 0:
                        for k in range(nr):
                            sd(Rm, pr + 4 * k, b4(l1(EC, pe + k)))
                    sm = z4
                    sd(X, px + nr * 8 + 4, sm)
                    for k in range(nr - 1, -1, -1):
                        v = fm(l4(X, px + k * 8), l4(Rm, pr + 4 * k))
                        sm = fa(sm, v)
                        sd(X, px + k * 8, v)
                        sd(X, px + k * 8 + 4, sm)
                    sm = l4(X, px + f * 8 + 4)
                    e = e0
                    while e < e1:
                        sm = fa(sm, fm(l4(X, px + sl(LQ, e)), l4(X, px + sl(LQ, e + 1))))
                        e += 2
                    while e < e2:
                        sm = fa(sm, fm(fm(l4(X, px + sl(LQ, e)), l4(X, px + sl(LQ, e + 1))),
                                       l4(X, px + sl(LQ, e + 2))))
                        e += 3
                    sd(ZT, zb + s * WQ + 4 * c, fmx(sm, b4(1e-250)))
            # the chain of three stages
            wq = 4 * U[i, 2, 2]
            ew = b4(UN[i, 2])
            sm = z4
            for s in range(3):
                sm = z4
                for x in range(0, wq, 4):
                    v = b4(1.0)
                    if s > 0:
                        v = z4
                        for y in range(eps, -1, -1):
                            v = fa(fm(v, ew), l4(CH, (s - 1) * CS + PD + x - y))
                    v = fm(v, l4(TF, zb + s * WQ + x))
                    sd(CH, (6 + s) * CS + PD + x, v)
                    v = fm(v, l4(ZT, zb + s * WQ + x))
                    sd(CH, s * CS + PD + x, v)
                    sm = fa(sm, v)
            zs = hsum(sm)
            iz = 1.0 / (zs + UN[i, 1])
            ps = zs * iz
            pu = UN[i, 1] * iz
            UN[i, 6] = abs(ps - UN[i, 3])
            UN[i, 3] = ps
            UN[i, 1] = UN[i, 0] * math.exp(gs * math.log(max(pu, 1e-6) / max(ps, 1e-6)))
            for s in range(2, -1, -1):
                for x in range(0, PD, 4):
                    sd(CH, (3 + s) * CS + PD + wq + x, z4)
                sm = b4(1e-290)
                for x in range(0, wq, 4):
                    v = b4(1.0)
                    if s < 2:
                        v = z4
                        for y in range(eps, -1, -1):
                            v = fa(fm(v, ew), l4(CH, (4 + s) * CS + PD + x + y))
                    zt = l4(ZT, zb + s * WQ + x)
                    sd(CH, (3 + s) * CS + PD + x, fm(fm(v, l4(TF, zb + s * WQ + x)), zt))
                    v = fm(fm(v, l4(CH, (6 + s) * CS + PD + x)), b4(iz))
                    sd(CH, (6 + s) * CS + PD + x, v)
                    v = fm(v, zt)
                    sd(CH, (9 + s) * CS + PD + x, v)
                    sm = fmx(v, sm)
                sm = b4(1.0 / hmax(sm))
                for x in range(0, wq, 4):
                    v = fpw(fmx(fm(l4(CH, (9 + s) * CS + PD + x), sm), b4(1e-5)), igt)
                    sd(TF, zb + s * WQ + x, fm(v, l4(TB, zb + s * WQ + x)))
            # outgoing messages and reinforcement
            for s in range(3):
                g = s & 1
                nq = Q[g]
                nr = K if g == 0 else J
                t0 = U[i, s, 0]
                L = U[i, s, 1]
                f, e0, e1, e2 = lists(i, g, V, K)
                pe = (i * 3 + s) * KM
                c0 = U[i, s, 4]
                c1 = U[i, s, 5]
                for c in range(c0, c1):
                    px = (s * (WQ >> 2) + c) * XB
                    pr = U[i, s, 3] + 4 * c * nq
                    sd(GR, f * 8 + 4, b4(1.0))
                    e = e0
                    while e < e1:
                        a1 = sl(LQ, e)
                        a2 = sl(LQ, e + 1)
                        sd(GR, a1, l4(X, px + a2))
                        sd(GR, a2, fa(l4(GR, a2), l4(X, px + a1)))
                        e += 2
                    while e < e2:
                        a1 = sl(LQ, e)
                        a2 = sl(LQ, e + 1)
                        a3 = sl(LQ, e + 2)
                        v1 = l4(X, px + a1)
                        v2 = l4(X, px + a2)
                        v3 = l4(X, px + a3)
                        sd(GR, a1, fa(l4(GR, a1), fm(v2, v3)))
                        sd(GR, a2, fa(l4(GR, a2), fm(v1, v3)))
                        sd(GR, a3, fa(l4(GR, a3), fm(v1, v2)))
                        e += 3
                    cav = l4(CH, (6 + s) * CS + PD + 4 * c)
                    if kap == 0:
                        zt = fd(b4(1.0), l4(ZT, zb + s * WQ + 4 * c))
                    else:
                        zt = fm(cav, b4(abs(kap)))
                    sm = z4
                    for k in range(nr):
                        sm = fa(sm, l4(GR, k * 8 + 4))
                        v = fa(sm, l4(GR, k * 8))
                        sd(GR, k * 8, z8)
                        v1 = l4(Rm, pr + 4 * k)
                        sd(TW, 4 * k, fm(fm(v, cav), v1))
                        v = fm(fm(v, l4(X, px + k * 8)), zt)
                        v2 = b4(l1(EC, pe + k))
                        if kap == 0:
                            v = fm(fpw(fmx(v, b4(1e-5)), ig), v2)
                        elif kap > 0:
                            v = fmn(fa(v1, fm(v1, v)), fm(v2, b4(1e6)))
                        else:
                            v = fa(v, b4(1.0))
                            v = fm(fm(v, v), v2)
                        sd(Rm, pr + 4 * k, v)
                    sd(GR, nr * 8, z8)
                    for k in range(nr, nq):
                        sd(TW, 4 * k, z4)
                    k = 0
                    while k < nq:
                        trn(TW, 4 * k, 4, MB, (3 * WQ + 4 * c) * KM + k, KM)
                        k += 4
                x0 = 4 * c0
                x1 = 4 * c1
                s1 = z8
                s2 = z8
                k = 0
                while k < nq:
                    # weights that give these marginals to non-overlapping rods of length L
                    pk = z8
                    for x in range(x1 - 1, x0 - 1, -1):
                        w = l8(MB, (3 * WQ + x) * KM + k)
                        m8 = l8(MB, (s * WQ + x) * KM + k)
                        pk = fa(pk, fm(w, m8))
                        sd(MB, oP + 8 * x, pk)
                        fr = fs(b8(1.0), pk)
                        if x + L < x1:
                            fr = fa(fr, l8(MB, oP + 8 * (x + L)))
                        w = fd(w, fmx(fr, b8(dl)))
                        sd(MB, (3 * WQ + x) * KM + k, w)
                        sd(MB, oR + 8 * x, fa(b8(1.0), fm(w, m8)))
                    s1 = fa(s1, pk)
                    s2 = fa(s2, fm(pk, pk))
                    pa = ((t0 + x0) * NL + L - Q[7 + 2 * g]) * RP + g * KP + k
                    pw = U[i, s, 3] + x0 * nq + k
                    for x in range(x0, x1):
                        w = l8(MB, (3 * WQ + x) * KM + k)
                        y = max(x0, x - L + 1)
                        while y < x:
                            w = fm(w, l8(MB, oR + 8 * y))
                            y += 1
                        w = fmn(fmx(w, b8(1e-9)), b8(wmax))
                        if dmp >= 0:
                            w = fa(fm(w, b8(1.0 - dmp)), fm(l8(Wm, pw), b8(dmp)))
                        else:
                            w = fgeo(w, l8(Wm, pw), idm)
                        sd(Wm, pw, w)
                        if mode > 0:
                            sd(A, pa, fa(l8(A, pa), w))
                        pa += NL * RP
                        pw += nq
                    k += 8
                if s == 0:
                    UN[i, 4] = hsum(s1)
                    UN[i, 5] = hsum(s2)
                if mode > 0:
                    Q[11 + g] = min(Q[11 + g], t0 + x0 + L - 1)
                    Q[13 + g] = max(Q[13 + g], t0 + x1)
                c0 = 1 << 20
                c1 = 0
                for c in range(U[i, s, 2]):
                    if hsum(l4(CH, (9 + s) * CS + PD + 4 * c)) > thr:
                        c0 = min(c0, c)
                        c1 = c + 1
                U[i, s, 4] = c0
                U[i, s, 5] = c1
            if mode == 2:
                decode(i, V, G, LQ, TC, BA, Q, U, UN, X, CH, S)


def ald(m):
    a = np.zeros(m + 16)
    o = (-a.ctypes.data % 64) // 8
    return a[o:o + m]


class BP:
    def __init__(self, V, G, LS, TC, BA, S, lam, etas):
        n, K, R, TP, rin, rout, eps, WP = G[:8].tolist()
        TT = int(G[11])
        J = R - K
        self.V, self.G, self.TC, self.BA, self.S = V, G, TC, BA, S
        self.act = act = np.nonzero(V[:, 1] > 0)[0]
        self.eta = np.array(etas, np.float64)[act]
        KP = (K + 7) // 8 * 8
        JP = (J + 7) // 8 * 8
        RP = KP + JP
        KM = max(KP, JP)
        U = np.zeros((n, 3, 8), np.int64)
        U[:, :, 1] = np.maximum(V[:, 4:7] + np.array([rin, 0, rout]), 1)
        Lt = U[act][:, ::2, 1]
        Lb = U[act][:, 1, 1]
        LM = int(max(Lt.max(), Lb.max()))
        NL = int(max(Lt.max() - Lt.min(), Lb.max() - Lb.min())) + 1
        U[:, 0, 0] = V[:, 0] + LM
        U[:, 1, 0] = U[:, 0, 0] + V[:, 4]
        U[:, 2, 0] = U[:, 1, 0] + V[:, 5]
        U[:, :, 6] = V[:, 1:4]
        U[:, :, 2] = (V[:, 1:4] + 3) // 4
        sz = (U[:, :, 2] * 4 * np.array([KP, JP, KP])).ravel()
        U[:, :, 3] = (np.cumsum(sz) - sz).reshape(n, 3)
        WQ = 4 * int(U[:, :, 2].max())
        TE = LM + TT + 5
        TX = TE + LM + 2
        PD = (eps + 7) // 4 * 4
        self.Q = np.array([KP, JP, RP, LM, TE, NL, WQ, Lt.min(), Lt.max(), Lb.min(), Lb.max(),
                           0, 0, 0, 0, 0, KM, 0, PD], np.int64)
        self.U = U
        self.F = ald(TX * RP)
        self.Bk = ald(TX * RP)
        self.Wm = ald(int(sz.sum()))
        self.Rm = ald(int(sz.sum()))
        self.EC = ald(n * 3 * KM)
        self.ZT = ald(n * 3 * WQ)
        self.TF = ald(n * 3 * WQ)
        self.TB = ald(n * 3 * WQ)
        self.UN = np.zeros((n, 8))
        self.args = (V, G, (LS >> 2).astype(np.int32), TC, BA, self.Q, U, ald(TX * NL * RP), self.F, self.Bk,
                     ald(RP), self.Wm, self.Rm, self.EC, self.ZT, self.TF, self.TB, self.UN,
                     ald(3 * (WQ // 4) * 8 * (KM + 1)), ald(4 * WQ * KM + 16 * (WQ + LM + 2)),
                     ald(12 * (WQ + 2 * PD)),
                     ald(4 * KM), ald(8 * (KM + 2)), S)
        l2 = lam.reshape(R, TP)[:, :TT]
        z = np.zeros((TX, RP))
        z[LM + 1:LM + 1 + TT, :K] = l2[:K].T
        z[LM + 1:LM + 1 + TT, KP:KP + J] = l2[K:].T
        self.cum = np.cumsum(z, 0)
        self.dims = (n, K, J, KM, WQ, WP, LM)
        self.state = (self.Wm, self.Rm, self.EC, self.ZT, self.TF, self.TB, self.UN, U)
        self.shuffle()

    def shuffle(self):
        self.order = self.act[np.argsort(self.eta + 2 * np.random.random(len(self.act)))].astype(np.int64)

    def step(self, ns, mode, gam, gt, gs, kap, dmp, thr=1e-3, per=4):
        bps(int(ns), int(mode), float(gam), float(min(gt, 1.0)), float(min(gs, 2.0)), float(kap), float(dmp),
            float(thr), int(per), self.wmax, self.order, *self.args)

    def init(self, temp):
        n, K, J, KM, WQ, WP, LM = self.dims
        V = self.V
        cum = self.cum
        temp = max(temp, cum[-1].max() / 750, MAXP / 600)
        self.wmax = math.exp(min(float((cum[LM:] - cum[:-LM]).max()) / temp + 45, 220))
        self.F[:] = np.exp(cum / temp - 320).ravel()
        self.Bk[:] = np.exp((cum[-1] - cum) / temp - 320).ravel()
        tc = self.TC.reshape(-1, K)
        e = 0.05 * np.random.randn(n, 3, KM)
        e[:, 1] *= 6
        e[:, 0, :K] -= tc[V[:, 4]] / temp
        e[:, 2, :K] -= tc[V[:, 6]] / temp
        self.EC[:] = np.exp(np.maximum(e, -200)).ravel()
        tb = (np.arange(WQ) < V[:, 1:4, None]) * 1.0
        half = V[:, 8] / (2 * temp)
        tb[:, 0] *= np.exp(half[:, None] - self.BA.reshape(n, WP)[:, :WQ] / temp)
        self.TB[:] = tb.ravel()
        self.TF[:] = self.TB
        self.ZT[:] = 0
        self.Wm[:] = 0
        self.UN[:] = 0
        self.UN[:, 0] = self.UN[:, 1] = np.exp(-half)
        self.UN[:, 2] = np.exp(-V[:, 7] / temp)
        self.step(1, 0, 0, 0, 0, 0, 0)

    def save(self):
        return [a.copy() for a in self.state]

    def load(self, st):
        for a, b in zip(self.state, st):
            a[...] = b

    def guide(self, X, bias):
        n, K, J, KM, WQ, WP, LM = self.dims
        EC = self.EC.reshape(n, 3, KM)
        TB = self.TB.reshape(n, 3, WQ)
        idx = np.nonzero(X[:, 0] >= 0)[0]
        e = np.exp(bias)
        EC[idx, 1, X[idx, 0] - K] *= e[idx]
        for h in range(6):
            j = idx[X[idx, 4 + h] >= 0]
            EC[j, 0 if h < 3 else 2, X[j, 4 + h]] *= e[j]
        for s in range(3):
            TB[idx, s, X[idx, 1 + s] - self.U[idx, s, 0] + LM] *= np.sqrt(e[idx])

    def stat(self):
        s = self.UN.sum(0)
        return '%.1f/%.2f/%.1f' % (s[3], s[5] / (s[4] + 1e-9), s[6])

    def finish(self):
        self.S[:, 0] = -1
        self.S[:, 10] = self.V[:, 8]
        self.step(1, 2, .9, 1, 2, 0, .2)


def al(m, fill=0):
    a = np.full(m + 32, fill, np.int32)
    o = (-a.ctypes.data % 64) // 4
    return a[o:o + m]


def run(I, tools, tl, verbose):
    clock = time.perf_counter
    t0 = clock()
    n = I['vessel_num']
    J = I['berth_num']
    K = I['tugboat_num']
    T = I['time_periods']
    H = I['max_tugboats_per_service']
    rin = I['inbound_preparation_time']
    rout = I['outbound_preparation_time']
    eps = min(I['time_constraint_tolerance'], T)
    w1, w2, w3, w4 = I['objective_weights']
    alpha = I['vessel_priority_weights']
    pens = [w1 * I['penalty_parameter'] * a for a in alpha]
    empty = {'vessel_assignments': {i: None for i in range(n)},
             'inbound_tugboats': {i: [] for i in range(n)},
             'outbound_tugboats': {i: [] for i in range(n)}}
    if n == 0 or J == 0 or K == 0 or H == 0 or max(pens) <= 0:
        return empty
    sc = MAXP / max(pens)
    tord = sorted(range(K), key=lambda k: I['tugboat_horsepower'][k])
    bord = sorted(range(J), key=lambda j: I['berth_capacities'][j])
    P = np.array([I['tugboat_horsepower'][k] for k in tord], np.int64)
    ck = np.array([I['tugboat_costs'][k] for k in tord], np.float64)
    C = np.array([I['berth_capacities'][j] for j in bord], np.int64)
    tins = I['vessel_inbound_service_times']
    touts = I['vessel_outbound_service_times']
    ml = max(max(tins), max(touts))
    TC = np.minimum(np.rint(np.outer(np.arange(ml + 1), ck) * w4 * sc), BIG).astype(np.int32).ravel()
    start = I['horizon_rule'] == 'start'
    V = np.zeros((n, 16), np.int32)
    parts = []
    pos = 0
    ar = np.arange(K)
    k1, k2 = np.triu_indices(K, 1)
    P12 = P[k1] + P[k2]
    smc = np.append(np.minimum.accumulate(ck[::-1])[::-1], 1e18)
    tmax = 1
    cells = []
    for i in range(n):
        tin = tins[i]
        tout = touts[i]
        D = I['vessel_durations'][i]
        eta = I['vessel_etas'][i]
        need = I['vessel_horsepower_requirements'][i]
        lo = max(eta - I['vessel_early_limits'][i], 1 if start else 0)
        Wa = eta + I['vessel_late_limits'][i] - lo + 1
        omax = T if start else T - tout
        Wo = min(Wa + 2 * eps, omax - (lo + tin + D) + 1)
        Wb = min(Wa + eps, Wo)
        Wa = min(Wa, Wo)
        r0 = int(C.searchsorted(I['vessel_sizes'][i]))
        f = int(P.searchsorted(need))
        mc = smc[f]
        e0 = pos
        pm = P.searchsorted(need - P)
        if H >= 2:
            m = np.maximum(pm, ar + 1)
            ok = np.nonzero(m < f)[0]
            if len(ok):
                parts.append(np.column_stack((ok * 32, m[ok] * 32 + 16)).ravel())
                pos += 2 * len(ok)
                mc = min(mc, (ck[ok] + smc[m[ok]]).min())
        e1 = pos
        if H >= 3:
            ok = np.nonzero(pm[k2] > k2 + 1)[0]
            a1 = k1[ok]
            a2 = k2[ok]
            m = np.maximum(P.searchsorted(need - P12[ok]), a2 + 1)
            ok = np.nonzero(m < pm[a2])[0]
            if len(ok):
                cc = ck[a1[ok]] + ck[a2[ok]] + smc[m[ok]]
                mc = min(mc, cc.min())
                if len(ok) > 120:
                    ok = ok[np.argsort(cc * (1 + 0.5 * np.random.random(len(ok))))[:120]]
                ok = np.random.permutation(ok)
                parts.append(np.column_stack((a1[ok] * 32, a2[ok] * 32, m[ok] * 32 + 16)).ravel())
                pos += 3 * len(ok)
        wt = min(int(round(w2 * alpha[i] * I['vessel_waiting_costs'][i] * sc)), BIG)
        pen = int(round(pens[i] * sc))
        if Wa <= 0 or r0 >= J or mc > 1e17:
            V[i, 8] = pen
            continue
        mo = min(int(mc * w4 * sc * tout), BIG)
        ma = min(mo + int(mc * w4 * sc * tin) + wt * (tin + D + tout), BIG)
        V[i] = (lo, Wa, Wb, Wo, tin, D, tout, wt, pen, K + r0, f, e0, e1, pos, mo, ma)
        tmax = max(tmax, lo + Wa + tin + rin, lo + tin + D + Wo + tout + rout)
        cells.append(D + 1.3 * (tin + tout + rin + rout))
    if not cells:
        return empty
    parts.append(np.zeros(4, np.int64))
    LS = np.concatenate(parts).astype(np.int32)
    WP = (int(V[:, 3].max()) + 15) // 16 * 16
    BA = al(n * WP)
    xs = np.arange(WP)
    for i in range(n):
        lo, Wa, Wb, Wo, tin, D, tout, wt = V[i, :8].tolist()
        BA[i * WP:(i + 1) * WP] = np.minimum(
            wt * (tin + D + tout) + np.abs(xs + (lo - I['vessel_etas'][i])) * (
                w3 * alpha[i] * I['vessel_jit_costs'][i] * sc), 4 * BIG)
    TT = tmax + 1
    TP = (TT + 15) // 16 * 16 + 16
    R = K + J
    PAD = (eps + 16) // 16 * 16
    BS = 32 * (max(K, J) + 1)
    W = al(2 * PAD + 6 * WP + 3 * (WP // 16) * BS + 64, INF)
    G = np.array([n, K, R, TP, rin, rout, eps, WP, np.random.randint(1, 2 ** 30), 0, 1 << 60, TT, PAD, BS, 0, 0],
                 np.int64)
    rw = np.concatenate((0.25 + 0.75 * P / max(P.mean(), 1e-9), np.full(J, 0.8)))
    G = np.concatenate((G, (rw * 256).astype(np.int64), np.zeros(n, np.int64)))
    keep = G[16 + R:]
    pre = al(R * TP + 32)
    pre2 = al(R * TP + 32)
    own = al(R * TP)
    lam = np.zeros(R * TP)
    nz = al(1056)
    nz2 = al(1056)
    z0 = al(1056)
    gum = 0.5772 - np.random.gumbel(size=1056)
    S = np.full((n, 12), -1, np.int32)
    S[:, 10] = V[:, 8]
    S[:, 11] = 0
    O = S.copy()
    B = S.copy()
    perm = np.arange(n).astype(np.int32)
    lst = np.zeros(n + 4, np.int32)
    key = np.zeros(n + 4)
    rc = np.zeros(n)
    KA = al(R * 128 + 512)
    PW = np.concatenate((P, np.array(I['vessel_horsepower_requirements'], np.int64)))
    lam0 = lam.copy()
    mp = float(V[:, 8].mean())
    u = mp / max(1.0, sum(cells) / len(cells))

    def geo(a, b, f):
        return a * (b / a) ** f if a > 0 else 0.0

    def out(X):
        va = {}
        it = {}
        ot = {}
        for i, s in enumerate(X.tolist()):
            if s[0] < 0:
                va[i] = None
                it[i] = []
                ot[i] = []
            else:
                va[i] = [bord[s[0] - K], s[2]]
                it[i] = [[tord[k], s[1]] for k in s[4:7] if k >= 0]
                ot[i] = [[tord[k], s[3]] for k in s[7:10] if k >= 0]
        return {'vessel_assignments': va, 'inbound_tugboats': it, 'outbound_tugboats': ot}

    def nego(dur, r0, r1, e0, e1, dn, n0, n1, kp, kmu, kap, rep):
        ts = clock()
        cnt = 0
        tr = []
        nx = 1 / 6
        G[15] = 1 << 60
        f = 0.0
        while f < 1:
            tn = mp * 0.001 * geo(n0, n1, f)
            nz[:] = gum * tn
            sweeps(8, int(u * geo(r0, r1, f)), u * geo(e0, e1, f), float(dn), rep,
                   V, G, LS, TC, BA, pre, nz, z0, W, S, O, B, lam, own, perm,
                   float(kp), float(kmu), float(tn), float(kap), lam0, KA, PW)
            cnt += 8
            f = (clock() - ts) / dur
            if f >= nx - 1e-9 and rep:
                nx += 1 / 6
                tr.append('%d/%d/%d' % (G[9] / sc, G[14], G[15] / sc))
                G[15] = 1 << 60
        return 'sw%d ' % cnt + ' '.join(tr)

    def polish(dur, T0, T1, mu, lm):
        ts = clock()
        S[:] = B
        cnt = 0
        f = 0.0
        nz[:] = gum * (mp * 0.003)
        nz2[:] = gum * (mp * 0.03)
        while f < 1:
            kempe(1.0, 0.0, 0.15 * (1 - f), 0.25 * mp * geo(T0, T1, f), V, G, TC, S, lm, KA, PW)
            lns(100, mp * geo(T0, T1, f), float(mu), int(u * 0.7), 4, 4, 0.12 * mp,
                V, G, LS, TC, BA, pre, pre2, nz, nz2, W, S, O, B, lm, own, rc, lst, key)
            cnt += 100
            f = (clock() - ts) / dur
        return cnt

    end = t0 + tl * 0.96 - 0.02
    tot = max(end - clock(), 0.01)
    t1 = min(0.045 * max(1.0, n * K / 7000), 0.07 * tot)
    nego(t1, 0.2, 0.01, 0.15, 0.002, 1, 0, 0, 0, 0, 0, 0)
    lb = bound(V, G, LS, TC, BA, pre, z0, W, O, lam, own, rc)
    lam0 = lam.copy()
    S0 = S.copy()
    if verbose:
        l2 = lam0.reshape(R, TP)
        print('LB', int(lb / sc), 'u', u / sc, 'tug', int(l2[:K].sum() / sc), 'berth', int(l2[K:].sum() / sc),
              't', clock() - t0)
    res = []

    def record(c, s):
        b0 = int(G[10])
        polish(tot * 0.004, 0.003, 0.001, 0.5, lam0)
        res.append((int(G[10]), B.copy()))
        if verbose:
            print(c, int(b0 / sc), '->', int(G[10] / sc), 'srv', int((B[:, 0] >= 0).sum()), s)

    nego(t1, .15, .45, .012, .008, 1, 3, 2, .5, .35, 0, 4)
    lam1 = lam.copy()
    record('nego', '')
    bp = BP(V, G, LS, TC, BA, S, lam0, I['vessel_etas'])
    warm = {}

    bp.init(.007 * mp)
    tw = clock()
    cw = 0
    while cw == 0 or (cw < 64 and clock() - tw < tot * 0.12):
        bp.step(8, 1, .02, .02, .02, 0, .3)
        cw += 8
    unit = min(max(165 * (clock() - tw) / cw, 0.03 * tot), 0.25 * tot)
    warm[0] = bp.save()

    def dive(dur, guide, kb, kind, g0, g1, ct, cs, dmp):
        bp.load(warm[0])
        if guide is not None:
            bp.guide(*guide)
        bp.shuffle()
        ts = clock()
        f = 0.0
        fp = -0.01
        nx = 0.2
        cnt = 0
        tr = []
        while f < 1:
            g = geo(g0, g1, f)
            if kind == 0:
                bp.step(6, 1, g, g * ct, g * cs, 0, dmp)
            elif kind == 1:
                bp.step(6, 1, 0, ct * f, cs * f, g * (f - fp) / 6 + 1e-9, dmp)
            else:
                bp.step(6, 1, 0, ct * f, cs * f, -g, dmp)
            cnt += 6
            fp = f
            f = (clock() - ts) / dur
            if f >= nx and verbose:
                nx += 0.2
                tr.append(bp.stat())
        bp.finish()
        lam[:] = lam1
        G[10] = 1 << 60
        sweeps(0, 0, 0.0, 1.0, 0, V, G, LS, TC, BA, pre, nz, z0, W, S, O, B, lam, own, perm,
               0.0, 0.0, 0.0, 0.0, lam0, KA, PW)
        repair(V, G, LS, TC, BA, pre, z0, W, S, O, B, lam, own, perm)
        s = 'it%d %s raw %d/%d rep %d' % (cnt, ' '.join(tr), G[9] / sc, G[14], G[10] / sc)
        keep[:] = (S[:, 0] >= 0) * int(kb * mp)
        nego(unit * 0.36, .45, 1.3, .008, .008, 1, 2.5, 1, .5, .3, 0, 4)
        keep[:] = 0
        return s

    cfgs = [(.05, 2, .2, 5, 0, 0, .25),
            (.05, 0, .1, .8, .5, 1, .25),
            (0, 2, .25, 4, 0, 0, .4),
            (.05, 1, 2, 30, .5, 1.5, .25)]
    q = 0
    while q == 0 or clock() + 1.45 * unit < t0 + 0.5 * tot:
        c = cfgs[q % len(cfgs)]
        record(c, dive(unit, None, *c))
        q += 1
    etas = np.array(I['vessel_etas'], np.float64)
    ops = [('R', .3, .008, 3, .1), ('U', 1.0, 0), ('W', 3.0, 0), ('R', .2, .012, 2, .2), ('U', 2.0, 2),
           ('W', 3.0, 2), ('R', .35, .006, 4, 0), ('U', .5, 0), ('P', 3.0, 0)]
    q = 0
    side = 0
    while True:
        left = end - clock() - 0.03 * tot
        if left < 0.6 * unit:
            break
        c = ops[q % len(ops)]
        q += 1
        if left < 1.15 * unit:
            c = ops[0]
        b, X = min(res, key=lambda x: x[0])
        if c[0] == 'R':
            S[:] = X
            S[:, 11] = 0
            lam[:] = lam1
            G[10] = 1 << 60
            keep[:] = (X[:, 0] >= 0) * int(c[4] * mp)
            s = nego(min(1.2 * unit, left), c[1], 1.1, c[2], .008, 1, c[3], 1.3, .5, .3, 0, 4)
            keep[:] = 0
        else:
            if c[0] == 'U':
                bias = np.full(n, c[1])
            elif c[0] == 'P':
                bias = c[1] * (np.random.random(n) < 0.5)
            else:
                e = etas + np.random.random(n)
                side ^= 1
                bias = c[1] * ((e > np.median(e)) == bool(side))
            s = dive(0.7 * unit, (X, bias), *(cfgs[1] if c[2] == 0 else cfgs[0]))
        record((c, int(b / sc)), s)
    b, X = min(res, key=lambda x: x[0])
    B[:] = X
    G[10] = b
    if verbose:
        tools['submit'](out(B))
    cnt = polish(max(end - clock(), 0.001), 0.01, 0.001, 0.5, lam0)
    if verbose:
        print('final', int(b / sc), int(G[10] / sc), cnt)
        try:
            import llvmlite.binding as lb_
            print(lb_.get_host_cpu_name())
        except Exception:
            pass
    return out(B)


def warmup(instance, tools):
    run(instance, tools, 0.2, False)


def solve(instance, tools, time_limit_s):
    return run(instance, tools, time_limit_s, True)
