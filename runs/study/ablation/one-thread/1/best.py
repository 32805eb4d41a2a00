# Exported by evoheur: candidate 12, ok.
# Made by revise from 11.
# From the run 1: model-written (claude).
# Problem psp, --tools none.
# Training score 1.01568 at 2 s.

import time
import numpy as np
from numba import njit, types
from numba.core import cgutils
from numba.extending import intrinsic, register_model, models
from llvmlite import ir

I16 = ir.IntType(16)
I32 = ir.IntType(32)
I64 = ir.IntType(64)
LV = ir.VectorType(I16, 16)
i8 = types.int64
INF = 65535


class VecT(types.Type):
    def __init__(self):
        super().__init__(name='Vec16')


vec = VecT()


@register_model(VecT)
class VecM(models.PrimitiveModel):
    def __init__(self, dmm, fe):
        super().__init__(dmm, fe, LV)


def _p(ctx, b, s, a):
    return b.gep(ctx.make_array(s.args[0])(ctx, b, a[0]).data, [a[1]])


def _call(b, name, ret, args):
    f = cgutils.get_or_insert_function(b.module, ir.FunctionType(ret, [x.type for x in args]), name)
    return b.call(f, args)


@intrinsic
def ld(tc, x, i):
    def gen(ctx, b, s, a):
        return b.load(b.bitcast(_p(ctx, b, s, a), LV.as_pointer()), align=2)
    return vec(x, i8), gen


@intrinsic
def st(tc, x, i, v):
    def gen(ctx, b, s, a):
        b.store(a[2], b.bitcast(_p(ctx, b, s, a), LV.as_pointer()), align=2)
        return ctx.get_dummy_value()
    return types.void(x, i8, vec), gen


@intrinsic
def g(tc, x, i):
    def gen(ctx, b, s, a):
        v = b.load(_p(ctx, b, s, a))
        return v if v.type.width == 64 else b.zext(v, I64)
    return i8(x, i8), gen


@intrinsic
def sp(tc, x):
    def gen(ctx, b, s, a):
        u = ir.Constant(LV, ir.Undefined)
        v = b.insert_element(u, b.trunc(a[0], I16), ir.Constant(I32, 0))
        return b.shuffle_vector(v, u, ir.Constant(ir.VectorType(I32, 16), None))
    return vec(i8), gen


def _bin(f):
    @intrinsic
    def op(tc, x, y):
        def gen(ctx, b, s, a):
            return f(b, a[0], a[1])
        return vec(vec, vec), gen
    return op


ad = _bin(lambda b, x, y: _call(b, 'llvm.uadd.sat.v16i16', LV, [x, y]))
sb = _bin(lambda b, x, y: _call(b, 'llvm.usub.sat.v16i16', LV, [x, y]))
mn = _bin(lambda b, x, y: b.select(b.icmp_unsigned('<', x, y), x, y))
ml = _bin(lambda b, x, y: b.mul(x, y))
shr = _bin(lambda b, x, y: b.lshr(x, y))


@intrinsic
def hmin(tc, x):
    def gen(ctx, b, s, a):
        return b.zext(_call(b, 'llvm.vector.reduce.umin.v16i16', I16, [a[0]]), I64)
    return i8(vec), gen


@intrinsic
def eqm(tc, x, y):
    def gen(ctx, b, s, a):
        return b.zext(b.bitcast(b.icmp_unsigned('==', a[0], a[1]), I16), I64)
    return i8(vec, vec), gen


@intrinsic
def ctz(tc, x):
    def gen(ctx, b, s, a):
        return b.cttz(a[0], ir.Constant(ir.IntType(1), 0))
    return i8(i8), gen


jit = njit(_nrt=False, fastmath=True, error_model='numpy')
inl = njit(_nrt=False, fastmath=True, error_model='numpy', inline='always')

# V: 0 alo,1 ahi,2 tin,3 tout,4 D,5 Lin,6 Lout,7 need,8 cls,9 pen,10 wait,11 has triples,12 eta,13 omax,14 single,15 half
# G: 0 n,1 K,2 TS,3 NC,4 SZ,5 H,6 eps,7 rng
# plan: 0 a,1 b,2 o,3 cls,4-6 in,7-9 out,10 cost,11 next visit
# A sections: cell, use, price, rho, cap-1, weight
# X: 16 in,48 out,80 A,96 O,112/128 team values,160 ones,176 zeros,192 candidates


@inl
def mark(A, X, SZ, q, L, add, sh, be):
    f = 175
    while L > 0:
        m = ld(X, 176 - min(L, 16))
        if add:
            u = ad(ld(A, SZ + q), m)
            s = ad(ld(A, 6 * SZ + q), ld(X, f))
        else:
            u = sb(ld(A, SZ + q), m)
            s = sb(ld(A, 6 * SZ + q), ld(X, f))
        f = 176
        st(A, SZ + q, u)
        st(A, 6 * SZ + q, s)
        w = ld(A, 3 * SZ + q)
        w2 = ml(w, sp(be))
        c = ad(ld(A, 2 * SZ + q), ml(shr(w, sp(sh)), mn(sb(u, ld(A, 4 * SZ + q)), sp(3))))
        st(A, q, ad(c, ml(w2, mn(s, sp(3)))))
        st(A, 7 * SZ + q, ml(w2, mn(sb(u, s), sp(3))))
        L -= 16
        q += 16


@jit
def place(i, add, G, V, pl, A, X):
    TS = G[2]
    SZ = G[4]
    p = i * 12
    for d in range(2):
        t = g(pl, p + 2 * d)
        L = g(V, i * 16 + 5 + d)
        for x in range(3):
            k = g(pl, p + 4 + 3 * d + x)
            if k < 0:
                break
            mark(A, X, SZ, k * TS + t, L, add, G[8], G[9])
    mark(A, X, SZ, (G[1] + g(pl, p + 3)) * TS + g(pl, p + 1), g(V, i * 16 + 4), add, 0, 0)


@inl
def over(A, SZ, q, L):
    r = 0
    while L > 0:
        r |= ~eqm(sb(sb(ld(A, SZ + q), ld(A, 4 * SZ + q)), sp(1)), sp(0)) & ((1 << min(L, 16)) - 1)
        L -= 16
        q += 16
    return r


@jit
def clash(i, G, V, pl, A):
    TS = G[2]
    SZ = G[4]
    p = i * 12
    r = over(A, SZ, (G[1] + g(pl, p + 3)) * TS + g(pl, p + 1), g(V, i * 16 + 4))
    for d in range(2):
        for x in range(3):
            k = g(pl, p + 4 + 3 * d + x)
            if k < 0:
                break
            r |= over(A, SZ, k * TS + g(pl, p + 2 * d), g(V, i * 16 + 5 + d))
    return r != 0


@inl
def scan(A, B, NZ, base, K, TS, KS, t, L, bo, no, wo, S7):
    m = sp(INF)
    k = K - 1
    while k >= 0:
        v = ad(sp(g(base, bo + k)), ld(NZ, no + k * 16))
        q = k * TS + t
        v = ad(v, ld(A, q + S7))
        for u in range(L):
            v = ad(v, ld(A, q + u))
        m = mn(m, v)
        st(B, wo + k * 16, v)
        st(B, wo + KS + k * 16, m)
        k -= 1


@jit
def visit(order, sw, mode, half, skip, gap, pn, G, V, P, idx, part, base, JA, TR, pl, A, B, X, NZ):
    # mode 0: soft, 1: hard and only unserved, 2: hard
    K = G[1]
    TS = G[2]
    H = G[5]
    eps = G[6]
    rs = G[7]
    KS = (K + 1) * 16
    lack = 0
    if mode == 0:
        lack = G[12]
        for j in range(G[0]):
            lack -= np.int64(g(pl, j * 12) >= 0)
    for i in order:
        p = i * 12
        vi = i * 16
        rs = (rs * 1664525 + 1013904223) & 0xffffffff
        olda = g(pl, p)
        if olda >= 0:
            if mode == 1:
                continue
            if mode == 0 and ((sw + i) & skip) != 0 and not clash(i, G, V, pl, A):
                continue
            place(i, False, G, V, pl, A, X)
        elif mode == 0 and g(pl, p + 11) > sw:
            continue
        a0 = g(V, vi)
        ah = g(V, vi + 1)
        if ah < a0:
            continue
        if ah - a0 > 13:
            if olda >= 0:
                a0 = max(a0, min(ah - 10, olda - 2 - (rs >> 29)))
            else:
                a0 += (rs >> 16) % (ah - a0 - 10)
        b0 = a0 + g(V, vi + 2)
        D = g(V, vi + 4)
        o0 = b0 + D
        s = g(V, vi + 14)
        tri = g(V, vi + 11)
        tro = i * 192 + ((rs >> 20) & 3) * 36
        for d in range(2):
            t = o0 if d else a0
            L = g(V, vi + 5 + d)
            bo = g(V, vi + 2 + d) * K
            rs = (rs * 1664525 + 1013904223) & 0xffffffff
            no = rs >> 20
            wo = d * 2 * KS
            so = wo + KS
            S7 = 7 * G[4]
            if L == 2:
                scan(A, B, NZ, base, K, TS, KS, t, 2, bo, no, wo, S7)
            elif L == 3:
                scan(A, B, NZ, base, K, TS, KS, t, 3, bo, no, wo, S7)
            elif L == 4:
                scan(A, B, NZ, base, K, TS, KS, t, 4, bo, no, wo, S7)
            elif L == 5:
                scan(A, B, NZ, base, K, TS, KS, t, 5, bo, no, wo, S7)
            elif L == 6:
                scan(A, B, NZ, base, K, TS, KS, t, 6, bo, no, wo, S7)
            else:
                scan(A, B, NZ, base, K, TS, KS, t, L, bo, no, wo, S7)
            m = ad(ld(B, so + s * 16), sp(half))
            if H >= 2:
                for k in range(s):
                    m = mn(m, ad(ld(B, wo + k * 16), ld(B, so + g(part, i * K + k))))
            if tri:
                m3 = sp(INF)
                for x in range(12):
                    q = tro + 3 * x
                    m3 = mn(m3, ad(ad(ld(B, wo + g(TR, q)), ld(B, wo + g(TR, q + 1))), ld(B, so + g(TR, q + 2))))
                q = p + 4 + 3 * d
                if olda >= 0 and g(pl, q + 2) >= 0:
                    m3 = mn(m3, ad(ad(ld(B, wo + 16 * g(pl, q + 1)), ld(B, wo + 16 * g(pl, q + 2))),
                                   ld(B, so + 16 * g(pl, q))))
                m = mn(m, sb(m3, sp(half)))
            st(X, 112 + 16 * d, m)
            st(X, 16 + 32 * d, ad(m, ld(JA, (2 * i + d) * (TS + 16) + t)))
        wt = g(V, vi + 10)
        va = ld(X, 16)
        vo = ld(X, 48)
        for e in range(1, eps + 1):
            m = sp(min(INF, e * wt))
            va = mn(va, ad(ld(X, 16 - e), m))
            vo = mn(vo, ad(ld(X, 48 + e), m))
        st(X, 80, va)
        st(X, 96, vo)
        va = ad(va, vo)
        best = INF << 16
        for c in range(g(V, vi + 8), G[3]):
            m = va
            q = (K + c) * TS + b0
            for u in range(D):
                m = ad(m, ld(A, q + u))
            h = hmin(m)
            best = min(best, (h << 16) | (c << 4) | ctz(eqm(m, sp(h))))
        pen = g(V, vi + 9)
        ex = (best >> 16) - pen - 4 * half
        if olda < 0:
            ex -= pn * max(0, half - g(NZ, (rs >> 8) & 4095))
        else:
            lack += 1
            ex += G[14] * (half - g(NZ, (rs >> 8) & 4095)) * np.int64(mode == 0)
        if mode == 0 and lack > 0:
            ex -= G[13]
        if ex >= 0 or (best >> 16) > 50000:
            pl[i, 0] = -1
            pl[i, 10] = pen
            pl[i, 11] = sw + min(12, ex // gap)
            continue
        lack -= 1
        lb = best & 15
        la = lb
        while g(X, 16 + la) + (lb - la) * wt != g(X, 80 + lb):
            la -= 1
        lo = lb
        while g(X, 48 + lo) + (lo - lb) * wt != g(X, 96 + lb):
            lo += 1
        cost = g(JA, 2 * i * (TS + 16) + a0 + la) + wt * (lo - la)
        for d in range(2):
            l = lo if d else la
            wo = d * 2 * KS + l
            so = wo + KS
            val = g(X, 112 + 16 * d + l)
            k1 = -1
            k2 = -1
            k3 = s * 16
            if g(B, so + k3) + half != val:
                k3 = -1
                for k in range(s):
                    z = g(part, i * K + k)
                    if g(B, wo + k * 16) + g(B, so + z) == val:
                        k1 = k * 16
                        k3 = z
                        break
                if k3 < 0:
                    bv = 1 << 30
                    for x in range(12):
                        q = tro + 3 * x
                        v = g(B, wo + g(TR, q)) + g(B, wo + g(TR, q + 1)) + g(B, so + g(TR, q + 2))
                        if v < bv:
                            bv = v
                            k1 = g(TR, q)
                            k2 = g(TR, q + 1)
                            k3 = g(TR, q + 2)
                    q = p + 4 + 3 * d
                    if olda >= 0 and g(pl, q + 2) >= 0 and bv - half > val:
                        k3 = 16 * g(pl, q)
                        k1 = 16 * g(pl, q + 1)
                        k2 = 16 * g(pl, q + 2)
            if tri:
                need = g(V, vi + 7)
                th = np.int64((val - 2 * half) * 1075.0 / (need + 1))
                val += half
                nc = 0
                for k in range(g(V, vi + 15)):
                    X[np.uint64(192 + nc)] = k
                    nc += np.int64((g(B, wo + k * 16) - half) * 1024 < th * g(P, k))
                for x in range(nc - 1):
                    y1 = g(X, 192 + x)
                    for y in range(x + 1, nc):
                        y2 = g(X, 192 + y)
                        z = max(y2 + 1, g(idx, max(0, need - g(P, y1) - g(P, y2)))) * 16
                        v = g(B, wo + y1 * 16) + g(B, wo + y2 * 16) + g(B, so + z)
                        if v < val:
                            val = v
                            k1 = y1 * 16
                            k2 = y2 * 16
                            k3 = z
            v = g(B, so + k3)
            while g(B, wo + k3) != v:
                k3 += 16
            pl[i, 4 + 3 * d] = k3 >> 4
            pl[i, 5 + 3 * d] = k1 >> 4
            pl[i, 6 + 3 * d] = k2 >> 4
            if mode:
                bo = g(V, vi + 2 + d) * K
                cost += g(base, bo + (k3 >> 4))
                if k1 >= 0:
                    cost += g(base, bo + (k1 >> 4))
                if k2 >= 0:
                    cost += g(base, bo + (k2 >> 4))
        pl[i, 0] = a0 + la
        pl[i, 1] = b0 + lb
        pl[i, 2] = o0 + lo
        pl[i, 3] = (best & 65535) >> 4
        pl[i, 10] = cost
        place(i, True, G, V, pl, A, X)
        if mode and clash(i, G, V, pl, A):
            place(i, False, G, V, pl, A, X)
            pl[i, 0] = -1
            pl[i, 10] = pen
    G[7] = rs


@njit(fastmath=True)
def sweeps(sw0, ns, r, e, kap, tau, wup, dec, skip, gap, pn, sc, GU, G, V, P, idx, part, base, JA, TR, pl, A, B, X, NZ):
    TS = G[2]
    SZ = G[4]
    half = int(5 * tau)
    for q in range(len(NZ)):
        NZ[q] = np.int32(half + tau * GU[q] + 1)
    order = np.random.permutation(G[0])
    for sw in range(sw0, sw0 + ns):
        z = np.random.random()
        dk = sw % dec == 0
        for k in range(G[1] + G[3]):
            up = sp(int(min(1000.0, sc[k] * e) + z))
            dn = sp(int(min(1000.0, sc[k] * e * kap) + z))
            wu = sp(int(min(3000.0, sc[k] * wup) + z))
            rh = sp(int(min(10000.0, sc[k] * r)))
            cm = ld(A, 4 * SZ + k * TS)
            cp = ad(cm, sp(1))
            sh = sp(G[8] if k < G[1] else 0)
            be = sp(G[9] if k < G[1] else 0)
            for q in range(k * TS, k * TS + TS, 16):
                u = ld(A, SZ + q)
                ov = mn(sb(u, cp), sp(8))
                lam = mn(sb(ad(ld(A, 2 * SZ + q), ml(ov, up)), ml(sb(cp, u), dn)), sp(16000))
                w = ld(A, 5 * SZ + q)
                if dk:
                    w = sb(w, shr(ad(w, sp(15)), sp(4)))
                w = mn(ad(w, ml(mn(ov, sp(1)), wu)), sp(10000))
                st(A, 5 * SZ + q, w)
                w = ad(w, rh)
                st(A, 2 * SZ + q, lam)
                st(A, 3 * SZ + q, w)
                s = ld(A, 6 * SZ + q)
                w2 = ml(w, be)
                st(A, q, ad(ad(lam, ml(shr(w, sh), mn(sb(u, cm), sp(3)))), ml(w2, mn(s, sp(3)))))
                st(A, 7 * SZ + q, ml(w2, mn(sb(u, s), sp(3))))
        visit(order, sw, np.int64(0) * sw, half, skip, gap, pn, G, V, P, idx, part, base, JA, TR, pl, A, B, X, NZ)
        if G[10] > 0 and (sw & 3) == 1:
            recolor(G[10], G[11], G, V, P, base, pl, A, X, NZ)


@njit(fastmath=True)
def repair(order, G, V, P, idx, part, base, JA, TR, src, A, B, X, NZ):
    pl = src.copy()
    A[:2 * G[4]] = 0
    A[6 * G[4]:] = 0
    G[8] = 0
    G[9] = 0
    for i in order:
        pl[i, 10] = V[i, 9]
        if pl[i, 0] >= 0:
            place(i, True, G, V, pl, A, X)
            if clash(i, G, V, pl, A):
                place(i, False, G, V, pl, A, X)
                pl[i, 0] = -1
    z = G[0] * 0
    for mode in range(1, 3):
        visit(order, z, mode, z, z, z + 1, z, G, V, P, idx, part, base, JA, TR, pl, A, B, X, NZ)
    return pl[:, 10].sum(), pl


@njit
def load(G, V, pl, A, X):
    SZ = G[4]
    A[:SZ] = A[2 * SZ:3 * SZ]
    A[SZ:2 * SZ] = 0
    A[6 * SZ:] = 0
    for i in range(G[0]):
        if pl[i, 0] >= 0:
            place(i, True, G, V, pl, A, X)


@njit(fastmath=True)
def polish(its, temp, half, bc, bp, G, V, P, idx, part, base, JA, TR, pl, A, B, X, NZ):
    n = G[0]
    K = G[1]
    cur = pl[:, 10].sum()
    ls = np.zeros(32, np.int64)
    old = np.zeros((32, 12), np.int64)
    tag = np.full(n, -1, np.int64)
    z = n * 0
    rs = G[7] ^ 0x5bd1e995
    for it in range(its):
        rs = (rs * 69069 + 12345) & 0xffffffff
        s = (rs * n) >> 32
        rs = (rs * 69069 + 12345) & 0xffffffff
        d = (rs >> 31) & 1
        want = 2 + ((rs >> 28) & 3) + ((rs >> 27) & 1)
        both = ((rs >> 25) & 3) == 0
        wk = 2 + (K >> (1 + ((rs >> 23) & 3)))
        if pl[s, 0] >= 0:
            t = pl[s, 2 * d]
            k = pl[s, 4 + 3 * d]
        else:
            t = V[s, 12] + d * (V[s, 2] + V[s, 4])
            k = V[s, 14]
            both = True
        L = V[s, 5]
        ls[0] = s
        tag[s] = it
        m = 1
        for _ in range(150):
            rs = (rs * 69069 + 12345) & 0xffffffff
            j = (rs * n) >> 32
            p = j * 12
            a = g(pl, p)
            o = g(pl, p + 2)
            if both:
                ok = (abs(a - t) <= L) if d == 0 else (abs(o - t) <= L)
            else:
                ok = ((abs(a - t) <= L) & ((abs(g(pl, p + 4) - k) <= wk) | (abs(g(pl, p + 5) - k) <= 1))) | \
                     ((abs(o - t) <= L) & ((abs(g(pl, p + 7) - k) <= wk) | (abs(g(pl, p + 8) - k) <= 1)))
            if ok & (a >= 0) & (g(tag, j) != it):
                tag[j] = it
                ls[m] = j
                m += 1
                if m >= want:
                    break
        lo = 1 if pl[s, 0] < 0 else 0
        for x in range(lo + 1, m):
            rs = (rs * 69069 + 12345) & 0xffffffff
            y = lo + ((rs * (x - lo + 1)) >> 32)
            ls[x], ls[y] = ls[y], ls[x]
        dl = 0
        lost = 0
        for x in range(m):
            j = ls[x]
            for c in range(12):
                old[x, c] = pl[j, c]
            dl -= pl[j, 10]
            if pl[j, 0] >= 0:
                place(j, False, G, V, pl, A, X)
                pl[j, 0] = -1
                pl[j, 10] = V[j, 9]
            else:
                lost -= 1
        for x in range(m):
            visit(ls[x:x + 1], z, z + 2, half, z, z + 1, z, G, V, P, idx, part, base, JA, TR, pl, A, B, X, NZ)
            j = ls[x]
            dl += pl[j, 10]
            if pl[j, 0] < 0:
                lost += 1
                if lost > 1 or (x == 0 and lo == 1):
                    dl = 1 << 40
                    break
        if dl < -temp * np.log(np.random.random() + 1e-12):
            cur += dl
            if cur < bc:
                bc = cur
                bp[:, :] = pl
        else:
            for x in range(m):
                if pl[ls[x], 0] >= 0:
                    place(ls[x], False, G, V, pl, A, X)
            for x in range(m):
                j = ls[x]
                for c in range(12):
                    pl[j, c] = old[x, c]
                if pl[j, 0] >= 0:
                    place(j, True, G, V, pl, A, X)
    return bc


@njit(fastmath=True, error_model='numpy')
def recolor(cnt, flag, G, V, P, base, pl, A, X, NZ):
    # flag 0: soft without prices, 1: soft with prices, 2: hard
    n = G[0]
    K = G[1]
    TS = G[2]
    SZ = G[4]
    sh = G[8]
    be = G[9]
    if K < 2:
        return
    W = TS + 8
    LS = np.empty(K * W, np.int64)
    N = np.zeros(K, np.int64)
    SL = np.empty(2 * n, np.int64)
    E = np.empty((2 * W, 10), np.int64)
    for i in range(n):
        if pl[i, 0] < 0:
            continue
        for d in range(2):
            L = V[i, 5 + d]
            if L == 0:
                continue
            key = (pl[i, 2 * d] << 40) | (L << 20) | (2 * i + d)
            s = -V[i, 7]
            for x in range(3):
                k = pl[i, 4 + 3 * d + x]
                if k < 0:
                    break
                s += g(P, k)
                y = g(N, k)
                if y < W - 1:
                    N[k] = y + 1
                    y += k * W
                    while y > k * W and g(LS, y - 1) > key:
                        LS[np.uint64(y)] = g(LS, y - 1)
                        y -= 1
                    LS[np.uint64(y)] = key
            SL[2 * i + d] = s
    END = 1 << 60
    for k in range(K):
        LS[k * W + N[k]] = END
    rs = G[7] ^ 0x2545f491
    span = max(2, K // 5)
    for _ in range(cnt):
        rs = (rs * 69069 + 12345) & 0xffffffff
        k1 = (rs * (K - 1)) >> 32
        rs = (rs * 69069 + 12345) & 0xffffffff
        k2 = k1 + 1 + (((rs >> 16) * min(span, K - 1 - k1)) >> 16)
        rs = (rs * 69069 + 12345) & 0xffffffff
        no = rs >> 20
        m = N[k1] + N[k2]
        dp = P[k2] - P[k1]
        x1 = k1 * W
        x2 = k2 * W
        f0 = 0
        f1 = 0
        f2 = 0
        f3 = 0
        e1 = 0
        e2 = 0
        last = -1
        for x in range(m):
            ka = g(LS, x1)
            kb = g(LS, x2)
            c = np.int64(kb < ka)
            key = min(ka, kb)
            x1 += 1 - c
            x2 += c
            t = key >> 40
            L = (key >> 20) & 0xfffff
            j = key & 0xfffff
            bo = g(V, (j >> 1) * 16 + 2 + (j & 1)) * K
            u0 = g(base, bo + k1) + g(NZ, (no + 2 * x) & 4095)
            u1 = g(base, bo + k2) + g(NZ, (no + 2 * x + 1) & 4095)
            q0 = 2 * SZ + k1 * TS + t
            q1 = 2 * SZ + k2 * TS + t
            if flag == 1:
                for u in range(L):
                    u0 += g(A, q0 + u)
                    u1 += g(A, q1 + u)
            fix = np.int64((ka == kb) | (key == last))
            last = key
            u0 += (c & (fix | np.int64(g(SL, j) < dp))) << 30
            u1 += ((1 - c) & fix) << 30
            w0 = g(A, q0 + SZ)
            w1 = g(A, q1 + SZ)
            o1 = max(0, min(L, e1 - t))
            o2 = max(0, min(L, e2 - t))
            o1 += min(o1, 1) * (be << sh)
            o2 += min(o2, 1) * (be << sh)
            w0 >>= sh
            w1 >>= sh
            e2 = e1
            e1 = t + L
            # state = 2 * (colour before last) + last colour
            a0 = f0 + o2 * w0
            a1 = f1 + o2 * w0
            b2 = f2 + o2 * w1
            b3 = f3 + o2 * w1
            bits = np.int64(f2 < a0) | (np.int64(b2 < f0) << 1) | (np.int64(f3 < a1) << 2) | (np.int64(b3 < f1) << 3)
            n0 = min(a0, f2) + u0 + o1 * w0
            n1 = min(f0, b2) + u1
            n2 = min(a1, f3) + u0
            n3 = min(f1, b3) + u1 + o1 * w1
            f0 = n0
            f1 = n1
            f2 = n2
            f3 = n3
            E[x, 0] = key
            E[x, 1] = c
            E[x, 3] = bits
            E[x, 4] = u0
            E[x, 5] = u1
            E[x, 6] = w0
            E[x, 7] = w1
            E[x, 8] = t
            E[x, 9] = e1
        s = 0
        if f1 < f0:
            s = 1
            f0 = f1
        if f2 < f0:
            s = 2
            f0 = f2
        if f3 < f0:
            s = 3
        ch = 0
        for x in range(m - 1, -1, -1):
            E[x, 2] = s & 1
            ch |= (s & 1) ^ E[x, 1]
            s = (s >> 1) | (((E[x, 3] >> s) & 1) << 1)
        if ch == 0:
            continue
        dl = 0
        for x in range(m):
            dl += E[x, 4 + E[x, 2]] - E[x, 4 + E[x, 1]]
            y = x + 1
            while y < m and E[y, 8] < E[x, 9]:
                o1 = min(E[x, 9], E[y, 9]) - E[y, 8] + (be << sh)
                if E[x, 2] == E[y, 2]:
                    dl += o1 * E[y, 6 + E[y, 2]]
                    if flag == 2:
                        dl += 1 << 30
                if E[x, 1] == E[y, 1]:
                    dl -= o1 * E[y, 6 + E[y, 1]]
                y += 1
        if dl > 0:
            continue
        s = 0
        for x in range(m):
            s += E[x, 2]
        if s >= W or m - s >= W:
            continue
        x1 = k1 * W
        x2 = k2 * W
        for x in range(m):
            key = E[x, 0]
            c = E[x, 2]
            if c:
                LS[x2] = key
                x2 += 1
            else:
                LS[x1] = key
                x1 += 1
            if c != E[x, 1]:
                j = key & 0xfffff
                i = j >> 1
                d = j & 1
                ka = k1 if c else k2
                kb = k2 if c else k1
                t = E[x, 8]
                L = E[x, 9] - t
                mark(A, X, SZ, ka * TS + t, L, False, sh, be)
                mark(A, X, SZ, kb * TS + t, L, True, sh, be)
                SL[j] += P[kb] - P[ka]
                bo = V[i, 2 + d] * K
                pl[i, 10] += g(base, bo + kb) - g(base, bo + ka)
                y = 4 + 3 * d
                for u in range(3):
                    if pl[i, y + u] == ka:
                        pl[i, y + u] = kb
                for u in range(1, 3):
                    if pl[i, y + u] > pl[i, y]:
                        pl[i, y], pl[i, y + u] = pl[i, y + u], pl[i, y]
        LS[x1] = END
        LS[x2] = END
        N[k1] = x1 - k1 * W
        N[k2] = x2 - k2 * W


@jit
def towcost(p, i, d, G, V, base, JA):
    if p[i, 0] < 0:
        return V[i, 9] * (1 - d)
    if d == 0:
        c = g(JA, 2 * i * (G[2] + 16) + p[i, 0]) + V[i, 10] * (p[i, 1] - p[i, 0] - V[i, 2])
    else:
        c = V[i, 10] * (p[i, 2] - p[i, 1] - V[i, 4])
    for x in range(3):
        k = p[i, 4 + 3 * d + x]
        if k < 0:
            break
        c += g(base, V[i, 2 + d] * G[1] + k)
    return c


@inl
def edge(head, ED, ne, u, v):
    ED[ne, 0] = v
    ED[ne, 1] = head[u]
    ED[ne, 2] = 1 << 40
    head[u] = ne
    ED[ne + 1, 0] = u
    ED[ne + 1, 1] = head[v]
    ED[ne + 1, 2] = 0
    head[v] = ne + 1
    return ne + 2


@inl
def holds(p, V, i, c, t):
    return (p[i, 0] >= 0) & (p[i, 3] == c) & (p[i, 1] <= t) & (t < p[i, 1] + V[i, 4])


@njit
def fuse(pa, pb, G, V, base, JA, cap):
    # best mix of two feasible solutions: a maximum closure over tows
    n = G[0]
    K = G[1]
    TS = G[2]
    own = np.full(K * TS, -1, np.int32)
    gain = np.zeros(2 * n, np.int64)
    head = np.full(2 * n, -1, np.int64)
    ED = np.empty((2 * K * TS + 4 * n + 128, 3), np.int64)
    ne = np.int64(0)
    for i in range(n):
        if pa[i, 0] >= 0:
            for d in range(2):
                for x in range(3):
                    k = pa[i, 4 + 3 * d + x]
                    if k < 0:
                        break
                    q = k * TS + pa[i, 2 * d]
                    for u in range(V[i, 5 + d]):
                        own[q + u] = 2 * i + d
    for i in range(n):
        if pa[i, 0] < 0 and pb[i, 0] < 0:
            continue
        for d in range(2):
            j = 2 * i + d
            gain[j] = towcost(pa, i, d, G, V, base, JA) - towcost(pb, i, d, G, V, base, JA)
            if pb[i, 0] >= 0:
                last = -1
                for x in range(3):
                    k = pb[i, 4 + 3 * d + x]
                    if k < 0:
                        break
                    q = k * TS + pb[i, 2 * d]
                    for u in range(V[i, 5 + d]):
                        o = np.int64(own[q + u])
                        if o >= 0 and o != j and o != last:
                            last = o
                            ne = edge(head, ED, ne, j, o)
        if pa[i, 0] < 0 or pb[i, 0] < 0 or pa[i, 1] != pb[i, 1]:
            ne = edge(head, ED, ne, 2 * i, 2 * i + 1)
            ED[ne - 1, 2] = 1 << 40
            gain[2 * i] += gain[2 * i + 1]
            gain[2 * i + 1] = 0
    DEAD = 1 << 50
    seen = np.zeros(2 * n, np.int64)
    par = np.zeros(2 * n, np.int64)
    Q = np.zeros(2 * n + 1, np.int64)
    use = np.zeros((G[3], TS), np.int64)
    for rnd in range(30):
        seen[:] = 0
        stamp = 0
        for s in range(2 * n):
            while gain[s] > 0 and seen[s] != DEAD:
                stamp += 1
                seen[s] = stamp
                Q[0] = s
                h = 0
                m = 1
                z = -1
                while h < m and z < 0:
                    e = head[Q[h]]
                    h += 1
                    while e >= 0:
                        v = ED[e, 0]
                        if ED[e, 2] > 0 and seen[v] < stamp:
                            seen[v] = stamp
                            par[v] = e
                            Q[m] = v
                            m += 1
                            if gain[v] < 0:
                                z = v
                                break
                        e = ED[e, 1]
                if z < 0:
                    for x in range(m):
                        seen[Q[x]] = DEAD
                else:
                    f = min(gain[s], -gain[z])
                    v = z
                    while v != s:
                        f = min(f, ED[par[v], 2])
                        v = ED[par[v] ^ 1, 0]
                    v = z
                    while v != s:
                        ED[par[v], 2] -= f
                        ED[par[v] ^ 1, 2] += f
                        v = ED[par[v] ^ 1, 0]
                    gain[s] -= f
                    gain[z] += f
        if seen.max() != DEAD:
            break
        r = pa.copy()
        use[:, :] = 0
        bc = -1
        bt = -1
        tot = 0
        for i in range(n):
            if seen[2 * i] == DEAD:
                r[i, 0] = pb[i, 0]
                r[i, 1] = pb[i, 1]
                for x in range(3, 7):
                    r[i, x] = pb[i, x]
            if seen[2 * i + 1] == DEAD:
                r[i, 2] = pb[i, 2]
                for x in range(7, 10):
                    r[i, x] = pb[i, x]
            r[i, 10] = 0
            for d in range(2):
                r[i, 10] += towcost(r, i, d, G, V, base, JA)
            tot += r[i, 10]
            if r[i, 0] >= 0:
                c = r[i, 3]
                for t in range(r[i, 1], r[i, 1] + V[i, 4]):
                    use[c, t] += 1
                    if use[c, t] > cap[c]:
                        bc = c
                        bt = t
        if bc < 0:
            return tot, r
        y1 = -1
        y2 = -1
        for i in range(n):
            ha = holds(pa, V, i, bc, bt)
            hb = holds(pb, V, i, bc, bt)
            if seen[2 * i] == DEAD:
                if hb and not ha:
                    y1 = i
            elif ha and not hb:
                y2 = i
        if y1 < 0 or y2 < 0:
            break
        ne = edge(head, ED, ne, 2 * y1, 2 * y2)
    ca = pa[:, 10].sum()
    cb = pb[:, 10].sum()
    if cb <= ca:
        return cb, pb.copy()
    return ca, pa.copy()


def alloc(m, v=0):
    a = np.full(m + 32, v, np.uint16)
    o = (-a.ctypes.data % 64) // 2
    return a[o:o + m]


def solve(instance, tools, time_limit_s):
    t0 = time.perf_counter()
    I = instance
    n, J, K, T = I['vessel_num'], I['berth_num'], I['tugboat_num'], I['time_periods']
    H = I['max_tugboats_per_service']
    sol = {'vessel_assignments': {i: None for i in range(n)},
           'inbound_tugboats': {i: [] for i in range(n)},
           'outbound_tugboats': {i: [] for i in range(n)}}
    if min(n, J, K, H) < 1:
        return sol
    ar = lambda k: np.array(I[k])
    w1, w2, w3, w4 = I['objective_weights']
    al = ar('vessel_priority_weights')
    pen = w1 * I['penalty_parameter'] * al
    if pen.max() <= 0:
        return sol
    scale = 16384 / pen.max()
    tid = np.argsort(ar('tugboat_horsepower'), kind='stable')
    P = ar('tugboat_horsepower')[tid].astype(np.int64)
    tc = ar('tugboat_costs')[tid] * w4 * scale
    caps = sorted(set(I['berth_capacities']))
    bl = [[j for j in range(J) if I['berth_capacities'][j] == c] for c in caps]
    NC = len(caps)
    V = np.zeros((n, 16), np.int64)
    eta = ar('vessel_etas')
    start = I['horizon_rule'] == 'start'
    V[:, 2] = ar('vessel_inbound_service_times')
    V[:, 3] = ar('vessel_outbound_service_times')
    V[:, 4] = ar('vessel_durations')
    V[:, 5] = V[:, 2] + I['inbound_preparation_time']
    V[:, 6] = V[:, 3] + I['outbound_preparation_time']
    V[:, 7] = ar('vessel_horsepower_requirements')
    V[:, 8] = np.searchsorted(caps, ar('vessel_sizes'))
    V[:, 9] = np.rint(pen * scale)
    wt = w2 * al * ar('vessel_waiting_costs') * scale
    jt = w3 * al * ar('vessel_jit_costs') * scale
    V[:, 10] = np.rint(wt)
    V[:, 12] = eta
    V[:, 13] = T if start else T - V[:, 3]
    V[:, 0] = np.maximum(1 if start else 0, eta - ar('vessel_early_limits'))
    V[:, 1] = np.minimum(eta + ar('vessel_late_limits'), V[:, 13] - V[:, 2] - V[:, 4])
    V[:, 14] = np.searchsorted(P, V[:, 7])
    V[:, 15] = np.searchsorted(2 * P, V[:, 7])
    eps = min(15, I['time_constraint_tolerance'])
    TS = int(T + max(1, V[:, 5:7].max()) + 15) // 16 * 16
    SZ = (K + NC + 1) * TS + 32
    G = np.array([n, K, TS, NC, SZ, H, eps, np.random.randint(1 << 30), 0, 0, 0, 0, 0, 0, 0], np.int64)
    cap = np.array([len(b) for b in bl], np.int64)

    def mix(p, q):
        return fuse(p, q, G, V, base, JA, cap)
    idx = np.searchsorted(P, np.arange(V[:, 7].max() + 2)).astype(np.uint16)
    part = np.maximum(np.searchsorted(P, V[:, 7:8] - P[None, :]), np.arange(K)[None, :] + 1)
    part = (part * 16).astype(np.uint16).ravel()
    base = np.minimum(np.rint(np.arange(V[:, 2:4].max() + 1)[:, None] * tc[None, :]), 20000).astype(np.uint16).ravel()
    tt = np.arange(TS + 16)[None, :]
    JA = np.zeros((n, 2, TS + 16), np.uint16)
    ja = np.minimum(INF, np.rint((wt * V[:, 2:5].sum(1))[:, None] + jt[:, None] * abs(tt - eta[:, None])))
    JA[:, 0] = np.where((tt >= V[:, 0:1]) & (tt <= V[:, 1:2]), ja, INF)
    JA[:, 1] = np.where(tt <= V[:, 13:14], 0, INF)
    JA = JA.ravel()
    TR = np.zeros((n, 64, 3), np.uint16)
    if H >= 3:
        ya, xa = np.tril_indices(K, -1)
        for i in range(n):
            h = int(V[i, 15])
            m = h * (h - 1) // 2
            x, y = xa[:m], ya[:m]
            rem = V[i, 7] - P[x] - P[y]
            z = np.maximum(y + 1, np.searchsorted(P, rem))
            ok = np.nonzero(z < K)[0]
            if len(ok):
                ok = ok[np.argsort(P[z[ok]] - rem[ok])[:48]]
                ok = ok[np.arange(64) % len(ok)]
                TR[i, :, 0] = x[ok] * 16
                TR[i, :, 1] = y[ok] * 16
                TR[i, :, 2] = z[ok] * 16
                V[i, 11] = 1
    TR = TR.ravel()
    B = alloc(64 * (K + 1), INF)
    X = alloc(224 + K, INF)
    X[160:176] = 1
    X[176:192] = 0
    NZ = alloc(4128 + 16 * K)
    Z0 = alloc(len(NZ))
    GU = np.maximum(-5, np.log(np.random.exponential(size=len(NZ)) + 1e-9) + 0.577).astype(np.float32)

    def arena():
        A = alloc(8 * SZ)
        for c in range(NC):
            A[4 * SZ + (K + c) * TS:4 * SZ + (K + c + 1) * TS] = len(bl[c]) - 1
        return A
    AH = arena()
    AH[3 * SZ:4 * SZ] = 17000
    order = np.argsort(-V[:, 9]).astype(np.int64)
    U = float(V[:, 9].mean())
    unit = U / max(1.0, (V[:, 5] + V[:, 6]).mean())
    sc = np.ones(K + NC)
    sc[:K] = ((P + 1) / (P.mean() + 1)) ** 0.7

    # r0, r1, e0, e1, kappa1, tau0, tau1, wup, dec, skip, pn
    clock = time.perf_counter
    rnd = np.random.random

    def pol(c, p, dur, T0, T1, th, nz):
        t2 = time.perf_counter()
        p = p.copy()
        q = p.copy()
        G[8] = G[9] = 0
        AH[2 * SZ:3 * SZ] = LM * th
        NZ[:] = 5 * nz * U + 1 + nz * U * GU
        load(G, V, q, AH, X)
        its = 0
        while True:
            f = (time.perf_counter() - t2) / dur
            c = polish(200, U * T0 * (T1 / T0) ** min(f, 1.0), int(5 * nz * U), c, p,
                       G, V, P, idx, part, base, JA, TR, q, AH, B, X, NZ)
            its += 200
            recolor(2 * K, 2, G, V, P, base, q, AH, X, NZ)
            if f >= 1:
                break
        AH[2 * SZ:3 * SZ] = 0
        return mix(p, q)

    tmax = int((V[:, 1] + V[:, 2] + V[:, 4]).max()) + 2
    V2 = V.copy()
    A = arena()
    CP = A[4 * SZ:5 * SZ] + 1

    def served(p):
        return int(np.count_nonzero(p[:, 0] >= 0))

    def anneal(p0, lam, ns, dur, loc, target, r0, r1, e, ta0, wup, dec, drop, ins, bsc, bonus, dp, gam,
               anchor, keep, skip):
        sc[:K] = ((P + 1) / (P.mean() + 1)) ** gam
        sc[K:] = bsc
        t1 = clock()
        pl = p0.copy()
        pl[:, 11] = 0
        A[2 * SZ:3 * SZ] = lam
        A[5 * SZ:6 * SZ] = 0
        if loc:
            far = abs(np.arange(TS) - (.1 + .8 * rnd()) * tmax) > tmax * 0.22
            A[5 * SZ:5 * SZ + K * TS].reshape(K, TS)[:] = np.minimum(6000, sc[:K, None] * far * (.4 * unit))
        load(G, V, pl, A, X)
        sw = 0
        f = 0.
        rp = lp = None
        cb = 1 << 60
        cnt = 0
        while True:
            r = r0 * (r1 / r0) ** f
            tau = ta0 * .4 ** f
            G[14] = int(drop / ta0 + .5)
            if anchor:
                A[2 * SZ:3 * SZ] = A[2 * SZ:3 * SZ] * (1 - anchor) + (anchor * LP + .5)
            if f > .86:
                r *= 1 + (f - .86) * 12
            V2[:, 9] = V[:, 9] + int(bonus * U)
            G[8:12] = 2, 1, dp, 1
            if target == 0 and f > .45:
                target = served(pl)
            G[12] = target
            G[13] = int(keep * U * (.4 + .6 * f) * (f < .96))
            sweeps(sw, 32, r * unit, e * unit, 1 - .25 * f * f, tau * U, wup * f * unit, dec, skip,
                   int(0.02 * U) + 1, int(ins / ta0 + .5), sc, GU,
                   G, V2, P, idx, part, base, JA, TR, pl, A, B, X, NZ)
            sw += 32
            ov = np.count_nonzero(A[SZ:2 * SZ] > CP)
            if f >= 1 or (f > .35 and ov <= 3 + n // 25):
                c, p = repair(order, G, V, P, idx, part, base, JA, TR, pl, AH, B, X, Z0)
                lp = p if cnt % 6 == 0 else mix(lp, p)[1]
                cnt += 1
                c, rp = mix(lp if rp is None else rp, lp)
                if c < cb:
                    cb = c
                    lam = A[2 * SZ:3 * SZ].copy()
            if f >= 1 or (f > .86 and ov == 0):
                return cb, rp, lam
            f = min(1., max(f + 32 / ns * (3 if ov == 0 else 1), (clock() - t1) / dur))
    best = 1 << 60
    bp = None
    TB = max(1e-3, time_limit_s * 0.93 - (time.perf_counter() - t0))
    A0 = arena()
    pl0 = np.full((n, 12), -1, np.int64)
    G[8:12] = 2, 1, 0, 1
    LP = np.zeros(SZ)
    sc[K:] = .7
    for x in range(50):
        sweeps(x * 32, 32, .07 * unit, max(.002, .04 * .85 ** x) * unit, 1., .005 * U, 0., 16, 1,
               int(0.02 * U) + 1, 4, sc, GU, G, V, P, idx, part, base, JA, TR, pl0, A0, B, X, NZ)
        if x >= 20:
            LP += (A0[2 * SZ:3 * SZ] - LP) / (x - 19)
            if clock() - t0 > TB * .12:
                break
    A0[2 * SZ:3 * SZ] = LP
    pl0[:, 11] = 0
    tend = t0 + time_limit_s * 0.925
    pool = []
    while not pool or clock() - t0 < TB * .6:
        x = len(pool)
        anchor = (.035, .08)[x & 1]
        bsc = (.35, .27, .35, .45)[(x >> 1) & 3]
        bonus = (.02, .012, .028)[x % 3]
        c, p, LM = anneal(pl0, LP, 6500, TB * .12, 0, 0, .08, .27, .0015, .0023, .022, 12, .006, .02,
                          bsc, bonus, K // 3, .95, anchor, .02, 3)
        c, p = pol(c, p, TB * .006, .004, .001, 0., .002)
        c1 = c
        pool.sort(key=lambda y: y[0])
        for z, y in enumerate(pool[:8]):
            c2, p2 = mix(p, y[1])
            if c <= y[0]:
                c, p = c2, p2
            else:
                pool[z] = (c2, p2, y[2])
            best, bp = mix(bp, p2)
        pool.append((c, p, LM))
        print('new', anchor, bsc, bonus, served(p), int(c1 / scale), int(c / scale))
        best, bp = mix(p if bp is None else bp, p)
    pool.sort(key=lambda y: y[0])
    pool[0] = (best, bp, pool[0][2])
    for z, y in enumerate(pool[:3]):
        if clock() < tend - TB * .02:
            c, p = pol(y[0], y[1], TB * .015, .005, .001, 0., .002)
            pool[z] = (c, p, y[2])
            best, bp = mix(bp, p)
    print('start', int(best / scale))
    while clock() < tend - TB * .01:
        pool.sort(key=lambda y: y[0])
        x = int(rnd() ** 2 * min(len(pool), 3))
        c0, p0, lam = pool[x]
        loc = int(rnd() < .6)
        r0 = (.11, .15, .2)[int(rnd() * 3)]
        c, p, LM = anneal(p0, .6 * lam + .4 * LP, 1700, max(1e-4, min(TB * .06, tend - clock())), loc,
                          served(p0), r0, .3, .0015, .0025, .025, 24 if loc else 12, .004, .025,
                          .35, .02, K // 2, .95, .035, .15, 3)
        if c < c0 * 1.006:
            c, p = pol(c, p, TB * (.008 if c < c0 * 1.003 else .003), .004, .001, 0., .002)
        c2, p2 = mix(p0, p)
        print(x, loc, r0, served(p), int((c - c0) / scale), int(c2 / scale))
        pool[x] = (c2, p2, LM if c < c0 * 1.001 else lam)
        best, bp = mix(bp, p2)

    best, bp = pol(best, bp, TB * .04, .005, .001, 0., .002)

    end = [0] * J
    for i in np.argsort(bp[:, 1], kind='stable').tolist():
        p = bp[i].tolist()
        if p[0] < 0:
            continue
        D = int(V[i, 4])
        for j in bl[p[3]]:
            if D == 0 or end[j] <= p[1]:
                if D:
                    end[j] = p[1] + D
                sol['vessel_assignments'][i] = [j, p[1]]
                sol['inbound_tugboats'][i] = [[int(tid[k]), p[0]] for k in p[4:7] if k >= 0]
                sol['outbound_tugboats'][i] = [[int(tid[k]), p[2]] for k in p[7:10] if k >= 0]
                break
    return sol


def warmup(instance, tools):
    solve(instance, tools, 0.01)
