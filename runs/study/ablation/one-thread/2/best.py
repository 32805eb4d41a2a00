# Exported by evoheur: candidate 9, ok.
# Made by revise from 7.
# From the run 2: model-written (claude).
# Problem psp, --tools none.
# Training score 1.01466 at 2 s.

import time
import math
import numpy as np
from numba import njit, types
from numba.extending import intrinsic, register_model, models
from llvmlite import ir

I32 = ir.IntType(32)
VEC = ir.VectorType(I32, 16)
INF = 1 << 28
BIG = 1 << 18


class VT(types.Type):
    def __init__(self):
        super().__init__(name="V16i")


vt = VT()


@register_model(VT)
class VM(models.PrimitiveModel):
    def __init__(self, dmm, fe_type):
        super().__init__(dmm, fe_type, VEC)


def _ptr(c, b, sig, args):
    ary = c.make_array(sig.args[0])(c, b, args[0])
    i = c.cast(b, args[1], sig.args[1], types.int64)
    return b.bitcast(b.gep(ary.data, [i]), VEC.as_pointer())


def _mask(l):
    return ir.Constant(VEC, [ir.Constant(I32, x) for x in l])


@intrinsic
def ld(tc, a, i):
    def g(c, b, sig, args):
        return b.load(_ptr(c, b, sig, args), align=4)
    return vt(a, i), g


@intrinsic
def st(tc, a, i, v):
    def g(c, b, sig, args):
        b.store(args[2], _ptr(c, b, sig, args), align=4)
        return c.get_dummy_value()
    return types.void(a, i, v), g


@intrinsic
def bc(tc, x):
    def g(c, b, sig, args):
        s = c.cast(b, args[0], sig.args[0], types.int32)
        v = b.insert_element(_mask([0] * 16), s, ir.Constant(I32, 0))
        return b.shuffle_vector(v, v, _mask([0] * 16))
    return vt(x), g


@intrinsic
def add(tc, x, y):
    def g(c, b, sig, args):
        return b.add(args[0], args[1])
    return vt(x, y), g


@intrinsic
def sub(tc, x, y):
    def g(c, b, sig, args):
        return b.sub(args[0], args[1])
    return vt(x, y), g


@intrinsic
def vmin(tc, x, y):
    def g(c, b, sig, args):
        return b.select(b.icmp_signed('<', args[0], args[1]), args[0], args[1])
    return vt(x, y), g


@intrinsic
def hmin(tc, x):
    def g(c, b, sig, args):
        v = args[0]
        for s in (8, 4, 2, 1):
            w = b.shuffle_vector(v, v, _mask([i ^ s for i in range(16)]))
            v = b.select(b.icmp_signed('<', v, w), v, w)
        return b.sext(b.extract_element(v, ir.Constant(I32, 0)), ir.IntType(64))
    return types.int64(x), g


@intrinsic
def at(tc, a, i):
    def g(c, b, sig, args):
        ary = c.make_array(sig.args[0])(c, b, args[0])
        j = c.cast(b, args[1], sig.args[1], types.int64)
        return b.sext(b.load(b.gep(ary.data, [j])), ir.IntType(64))
    return types.int64(a, i), g


@intrinsic
def put(tc, a, i, v):
    def g(c, b, sig, args):
        ary = c.make_array(sig.args[0])(c, b, args[0])
        j = c.cast(b, args[1], sig.args[1], types.int64)
        b.store(c.cast(b, args[2], sig.args[2], types.int32), b.gep(ary.data, [j]))
        return c.get_dummy_value()
    return types.void(a, i, v), g


@intrinsic
def vmax(tc, x, y):
    def g(c, b, sig, args):
        return b.select(b.icmp_signed('>', args[0], args[1]), args[0], args[1])
    return vt(x, y), g


@intrinsic
def mul(tc, x, y):
    def g(c, b, sig, args):
        return b.mul(args[0], args[1])
    return vt(x, y), g


@intrinsic
def shr(tc, x, y):
    def g(c, b, sig, args):
        return b.ashr(args[0], args[1])
    return vt(x, y), g


@intrinsic
def ifneg(tc, u, x, y):
    def g(c, b, sig, args):
        return b.select(b.icmp_signed('<', args[0], _mask([0] * 16)), args[1], args[2])
    return vt(u, x, y), g


@intrinsic
def scan(tc, x):
    def g(c, b, sig, args):
        v = args[0]
        for s in (1, 2, 4, 8):
            v = b.add(v, b.shuffle_vector(v, _mask([0] * 16),
                                          _mask([i - s if i >= s else 16 + i for i in range(16)])))
        return v
    return vt(x), g


@intrinsic
def last(tc, x):
    def g(c, b, sig, args):
        return b.sext(b.extract_element(args[0], ir.Constant(I32, 15)), ir.IntType(64))
    return types.int64(x), g


jit = njit(_nrt=False, fastmath=True, error_model='numpy')
inl = njit(_nrt=False, fastmath=True, error_model='numpy', inline='always')

# V: 0 alo 1 ahi 2 tin 3 tout 4 D 5 omax 6 first berth row 7 pen 8 wait 9 single
#    10,11,12 team table bounds 13 Lin 14 Lout 15 min gap
# X: 0 berth row (-1 unserved) 1 a 2 b 3 o 4-6 in team 7-9 out team 10 cost
# S: planes 0 prefix, 1 use - capacity, 2 free price, 3 occupied price, 4 slope
# G: K, R, TT, TU, eps, n, WP


@inl
def cell(S, PL, base, s, e, d, TU):
    acc = 0
    for p in range(base + s, base + e):
        u = at(S, PL + p)
        put(S, PL + p, u + d)
        m = min(u, u + d)
        f = at(S, 2 * PL + p)
        o = at(S, 3 * PL + p)
        r = at(S, 4 * PL + p)
        x = r if m >= 0 else 0
        y = o - f if m == -1 else 0
        acc += (x + y) * d
        put(S, p + 1, at(S, p + 1) + acc)
    if acc != 0:
        v = bc(acc)
        p = base + e + 1
        while p <= base + TU:
            st(S, p, add(ld(S, p), v))
            p += 16


@jit
def apply(G, V, S, X, i, d):
    if X[i, 0] < 0:
        return
    TT = G[2]
    TU = G[3]
    PL = G[1] * TT
    cell(S, PL, X[i, 0] * TT, X[i, 2], X[i, 2] + V[i, 4], d, TU)
    for z in range(2):
        s = X[i, 1 + 2 * z]
        e = s + V[i, 13 + z]
        for h in range(3):
            k = X[i, 4 + 3 * z + h]
            if k < 0:
                break
            cell(S, PL, k * TT, s, e, d, TU)


@jit
def priced(G, V, S, X, i):
    c = np.int64(X[i, 10])
    if X[i, 0] < 0:
        return c
    TT = G[2]
    p = X[i, 0] * TT + X[i, 2]
    c += at(S, p + V[i, 4]) - at(S, p)
    for z in range(2):
        for h in range(3):
            k = X[i, 4 + 3 * z + h]
            if k < 0:
                break
            p = k * TT + X[i, 1 + 2 * z]
            c += at(S, p + V[i, 13 + z]) - at(S, p)
    return c


@jit
def best(G, V, JT, TC, E, W, S, X, i, cur):
    # writes the best plan if it is cheaper than cur; returns its priced cost
    K = G[0]
    R = G[1]
    TT = G[2]
    eps = G[4]
    WP = G[6]
    alo = V[i, 0]
    na = V[i, 1] - alo + 1
    if na <= 0:
        return INF
    D = V[i, 4]
    blo = alo + V[i, 2]
    olo = blo + D
    no = min(na + 2 * eps, V[i, 5] - olo + 1)
    nb = min(na + eps, no)
    KS = (K + 1) * 16
    e0 = V[i, 10]
    e1 = V[i, 11]
    e2 = V[i, 12]
    sg = V[i, 9]
    vinf = bc(INF)
    off = 4 * WP
    offo = off
    for z in range(2):
        s0 = alo if z == 0 else olo
        m = na if z == 0 else no
        L = V[i, 13 + z]
        tb = V[i, 2 + z] * K
        offo = off
        c = 0
        while c < m:
            sm = vinf
            so = off + KS
            st(W, so + K * 16, sm)
            p = (K - 1) * TT + s0 + c
            for k in range(K - 1, -1, -1):
                v = add(sub(ld(S, p + L), ld(S, p)), bc(at(TC, tb + k)))
                sm = vmin(sm, v)
                st(W, off + k * 16, v)
                st(W, so + k * 16, sm)
                p -= TT
            r = ld(W, so + sg)
            for e in range(e0, e1):
                r = vmin(r, add(ld(W, off + at(E, 3 * e)), ld(W, so + at(E, 3 * e + 2))))
            for e in range(e1, e2):
                r = vmin(r, add(add(ld(W, off + at(E, 3 * e)), ld(W, off + at(E, 3 * e + 1))),
                                ld(W, so + at(E, 3 * e + 2))))
            st(W, z * WP + c, r)
            off += 2 * KS
            c += 16
        c = m
        while c < na + 2 * eps + 16:
            st(W, z * WP + c, vinf)
            c += 16
    c = 0
    while c < nb:
        r = vinf
        for g in range(V[i, 6], R):
            p = g * TT + blo + c
            r = vmin(r, sub(ld(S, p + D), ld(S, p)))
        st(W, 2 * WP + c, r)
        c += 16
    c = nb
    while c < na + eps + 16:
        st(W, 2 * WP + c, vinf)
        c += 16
    w = V[i, 8]
    mg = V[i, 15]
    tot = vinf
    c = 0
    while c < na:
        r = vinf
        for g1 in range(eps + 1):
            q = vinf
            for g in range(max(g1, mg), g1 + eps + 1):
                q = vmin(q, add(ld(W, WP + c + g), bc(w * g)))
            r = vmin(r, add(q, ld(W, 2 * WP + c + g1)))
        r = add(add(r, ld(W, c)), ld(JT, i * WP + c))
        st(W, 3 * WP + c, r)
        tot = vmin(tot, r)
        c += 16
    bv = hmin(tot)
    if bv >= cur:
        return bv
    a = 0
    while at(W, 3 * WP + a) != bv:
        a += 1
    q0 = INF * 4
    b = 0
    o = 0
    for g1 in range(eps + 1):
        for g in range(max(g1, mg), g1 + eps + 1):
            x = at(W, WP + a + g) + w * g + at(W, 2 * WP + a + g1)
            if x < q0:
                q0 = x
                b = a + g1
                o = a + g
    for g in range(V[i, 6], R):
        p = g * TT + blo + b
        if at(S, p + D) - at(S, p) == at(W, 2 * WP + b):
            X[i, 0] = g
            break
    X[i, 1] = alo + a
    X[i, 2] = blo + b
    X[i, 3] = olo + o
    cost = at(JT, i * WP + a) + w * (o - a)
    for z in range(2):
        t = a if z == 0 else o
        off = (4 * WP if z == 0 else offo) + (t >> 4) * 2 * KS + (t & 15)
        so = off + KS
        tg = at(W, z * WP + t)
        k1 = -16
        k2 = -16
        k3 = sg
        if at(W, so + sg) != tg:
            for e in range(e0, e1):
                if at(W, off + at(E, 3 * e)) + at(W, so + at(E, 3 * e + 2)) == tg:
                    k1 = at(E, 3 * e)
                    k3 = at(E, 3 * e + 2)
                    break
            if k1 < 0:
                for e in range(e1, e2):
                    if at(W, off + at(E, 3 * e)) + at(W, off + at(E, 3 * e + 1)) + at(W, so + at(E, 3 * e + 2)) == tg:
                        k1 = at(E, 3 * e)
                        k2 = at(E, 3 * e + 1)
                        k3 = at(E, 3 * e + 2)
                        break
        tg = at(W, so + k3)
        while at(W, off + k3) != tg:
            k3 += 16
        X[i, 4 + 3 * z] = k3 >> 4
        X[i, 5 + 3 * z] = k1 >> 4
        X[i, 6 + 3 * z] = k2 >> 4
        tb = V[i, 2 + z] * K
        cost += at(TC, tb + (k3 >> 4))
        if k1 >= 0:
            cost += at(TC, tb + (k1 >> 4))
        if k2 >= 0:
            cost += at(TC, tb + (k2 >> 4))
    X[i, 10] = cost
    return bv


@inl
def rnd(rs):
    x = rs[0] * 6364136223846793005 + 1442695040888963407
    rs[0] = x
    return ((x >> 33) & 2147483647) * (1.0 / 2147483648.0)


@jit
def shuffle(order, rs):
    for a in range(len(order) - 1, 0, -1):
        b = int(rnd(rs) * (a + 1))
        t = order[a]
        order[a] = order[b]
        order[b] = t


@jit
def respond(G, V, JT, TC, E, W, S, X, i):
    apply(G, V, S, X, i, np.int64(-1))
    cur = priced(G, V, S, X, i)
    if X[i, 0] < 0 or cur >= V[i, 7] + V[i, 17]:
        cur = V[i, 7] + V[i, 17]
        X[i, 0] = -1
        X[i, 10] = V[i, 7]
    bv = best(G, V, JT, TC, E, W, S, X, i, cur)
    apply(G, V, S, X, i, np.int64(1))
    return bv


@jit
def reprice(G, S, flag, sc, th, rho, eta, q, gs, mix):
    TT = G[2]
    TU = G[3]
    PL = G[1] * TT
    z = bc(0)
    tv = z
    vth = bc(int(th * (1 - mix) * 1024))
    vmx = bc(int(th * mix * 1024))
    if gs > 0:
        c = 0
        while c < TU:
            x = z
            for r in range(G[0]):
                p = r * TT + c
                u = ld(S, PL + p)
                x = add(x, ifneg(u, ifneg(sub(ld(S, 5 * PL + p), bc(100000)), z, bc(-int(q * 32))),
                                 mul(u, bc(32))))
            st(S, 7 * PL + c, x)
            c += 16
    for r in range(G[1]):
        acc = 0
        sh = bc(int(eta * sc[r] * 8 * gs / G[0]) if r < G[0] else 0)
        ro = bc(int(rho * sc[r]))
        up = bc(int(eta * sc[r] * 256))
        dn = bc(int(eta * sc[r] * 256 * q))
        mv = z
        p = r * TT
        e = p + TU
        while p < e:
            u = ld(S, PL + p)
            l = add(ld(S, 5 * PL + p), mul(u, ifneg(u, dn, up)))
            l = add(l, mul(sh, ld(S, 7 * PL + p - r * TT)))
            l = vmin(vmax(l, z), bc(50000000))
            st(S, 5 * PL + p, l)
            mv = add(mv, vmax(u, z))
            l = shr(l, bc(8))
            f = vmin(l, shr(add(mul(l, vth), mul(ld(S, 6 * PL + p), vmx)), bc(10)))
            o = add(l, ro)
            st(S, 2 * PL + p, f)
            st(S, 3 * PL + p, o)
            st(S, 4 * PL + p, ro)
            x = add(scan(ifneg(u, f, add(o, mul(ro, u)))), bc(acc))
            st(S, p + 1, x)
            acc = last(x)
            p += 16
        flag[r] = hmin(sub(z, mv))
        tv = add(tv, mv)
    return last(scan(tv))


@inl
def clash(V, S, X, flag, i):
    res = False
    g = X[i, 0]
    if flag[g] != 0:
        for t in range(X[i, 2], X[i, 2] + V[i, 4]):
            res |= S[1, g, t] > 0
    for z in range(2):
        for h in range(3):
            k = X[i, 4 + 3 * z + h]
            if k >= 0 and flag[k] != 0:
                s = X[i, 1 + 2 * z]
                for t in range(s, s + V[i, 13 + z]):
                    res |= S[1, k, t] > 0
    return res


@inl
def energy(u, f, o, r):
    x = f if u >= 0 else 0
    m = max(u, 0)
    return x + m * o + r * ((m * (m - 1)) >> 1)


@jit
def kempe(G, V, TC, S, X, KW, rs, tries, tg, temp):
    P, TL, TN, TW, Q, DF, CL = KW
    nc = 0
    K = G[0]
    TT = G[2]
    TU = G[3]
    PL = G[1] * TT
    for k in range(K):
        TN[k] = 0
    for i in range(G[5]):
        if X[i, 0] < 0:
            continue
        for z in range(2):
            x = 2 * i + z
            pw = -V[i, 16]
            for h in range(3):
                k = X[i, 4 + 3 * z + h]
                if k < 0:
                    break
                pw += P[k]
                TL[k, TN[k]] = x
                TN[k] += 1
                if tg > 0:
                    p = PL + k * TT + X[i, 1 + 2 * z]
                    if max(at(S, p), at(S, p + max(0, V[i, 13 + z] - 1))) > 0:
                        CL[nc] = x * 4 + h
                        nc += 1
            TW[x, 0] = X[i, 1 + 2 * z]
            TW[x, 1] = X[i, 1 + 2 * z] + V[i, 13 + z]
            TW[x, 2] = pw
            TW[x, 3] = -1
    nt = int(min(nc * tg, 3.0 * G[5]))
    for it in range(tries + nt):
        if it < nt:
            y = CL[int(rnd(rs) * nc)]
            x = y >> 2
            kx = X[x >> 1, 4 + 3 * (x & 1) + (y & 3)]
            r = rnd(rs)
            d = 1 + int(r * r * K * 0.35)
            ky = kx + d if rnd(rs) < 0.6 else kx - d
            if ky < 0 or ky >= K:
                continue
            k1 = min(kx, ky)
            k2 = max(kx, ky)
        else:
            k1 = int(rnd(rs) * K)
            r = rnd(rs)
            k2 = k1 + 1 + int(r * r * K * 0.2)
            if k2 >= K or TN[k2] == 0:
                continue
            x = np.int64(TL[k2, int(rnd(rs) * TN[k2])])
            kx = k2
        dp = P[k2] - P[k1]
        if kx == k2 and TW[x, 2] < dp:
            continue
        TW[x, 3] = it
        Q[0, 0] = x
        Q[0, 1] = kx
        m = 1
        h = 0
        ok = True
        lo = TU
        hi = 0
        while h < m and ok:
            x = Q[h, 0]
            ko = k1 + k2 - Q[h, 1]
            h += 1
            s = TW[x, 0]
            e = TW[x, 1]
            lo = min(lo, s)
            hi = max(hi, e)
            for j in range(TN[ko]):
                y = TL[ko, j]
                if y == x:
                    ok = False
                    break
                if (TW[y, 0] < e) & (TW[y, 1] > s) & (TW[y, 3] != it):
                    if ko == k2 and TW[y, 2] < dp:
                        ok = False
                        break
                    TW[y, 3] = it
                    Q[m, 0] = y
                    Q[m, 1] = ko
                    m += 1
        if not ok or m < 2:
            continue
        delta = 0
        for h in range(m):
            x = Q[h, 0]
            k = Q[h, 1]
            d = 1 if k == k2 else -1
            DF[TW[x, 0]] += d
            DF[TW[x, 1]] -= d
            du = V[x >> 1, 2 + (x & 1)]
            delta += TC[du, k1 + k2 - k] - TC[du, k]
        d = 0
        for t in range(lo, hi + 1):
            d += DF[t]
            DF[t] = 0
            if d != 0:
                for y in range(2):
                    p = (k1 if y == 0 else k2) * TT + t
                    u = at(S, PL + p)
                    f = at(S, 2 * PL + p)
                    o = at(S, 3 * PL + p)
                    ro = at(S, 4 * PL + p)
                    delta += energy(u + (d if y == 0 else -d), f, o, ro) - energy(u, f, o, ro)
        if delta > temp * rnd(rs):
            continue
        for h in range(m):
            x = Q[h, 0]
            k = Q[h, 1]
            ko = k1 + k2 - k
            i = x >> 1
            z = x & 1
            cell(S, PL, k * TT, TW[x, 0], TW[x, 1], -1, TU)
            cell(S, PL, ko * TT, TW[x, 0], TW[x, 1], 1, TU)
            TW[x, 2] += P[ko] - P[k]
            X[i, 10] += TC[V[i, 2 + z], ko] - TC[V[i, 2 + z], k]
            for j in range(3):
                if X[i, 4 + 3 * z + j] == k:
                    X[i, 4 + 3 * z + j] = ko
            for j in range(TN[k]):
                if TL[k, j] == x:
                    TN[k] -= 1
                    TL[k, j] = TL[k, TN[k]]
                    break
            TL[ko, TN[ko]] = x
            TN[ko] += 1


@jit
def sweeps(G, V, JT, TC, E, W, S, X, flag, sc, order, skip, rs, cnt, th, rho, eta, q, XB, bcst, KW, sk, nk,
           tg, kt, gs, mix):
    n = G[5]
    tv = 0
    for it in range(cnt):
        if it % 4 == 0:
            shuffle(order, rs)
            if nk > 0:
                kempe(G, V, TC, S, X, KW, rs, nk, tg, kt)
        for i in order:
            if skip[i] > 0:
                skip[i] -= 1
                if X[i, 0] < 0:
                    continue
                if not clash(V, S, X, flag, i):
                    continue
            bv = respond(G, V, JT, TC, E, W, S, X, i)
            if X[i, 0] < 0:
                skip[i] = int(min(8.0, (bv - V[i, 7]) * 20.0 / (V[i, 7] + 1)) * (1 + sk) + sk * rnd(rs))
            else:
                skip[i] = int(sk * (0.6 + rnd(rs)))
        v = reprice(G, S, flag, sc, th, rho, eta, q, gs, mix)
        tv += v
        if v == 0:
            keep(X, XB, bcst)
    return tv / cnt


@jit
def keep(X, XB, bcst):
    c = 0
    for i in range(X.shape[0]):
        c += X[i, 10]
    if c < bcst[0]:
        bcst[0] = c
        for i in range(X.shape[0]):
            for j in range(11):
                XB[i, j] = X[i, j]
    return c


@jit
def hard(G, S, cap, lam, th):
    for r in range(G[1]):
        acc = 0
        S[0, r, 0] = 0
        for t in range(G[3]):
            f = int(lam[r, t] * th)
            S[1, r, t] = -cap[r]
            S[2, r, t] = f
            S[3, r, t] = BIG
            S[4, r, t] = 0
            acc += f
            S[0, r, t + 1] = acc


@jit
def repair(G, V, JT, TC, E, W, S, X, Y, lam, cap, order, XB, bcst):
    hard(G, S, cap, lam, 0.1)
    for i in order:
        for j in range(11):
            Y[i, j] = X[i, j]
        if priced(G, V, S, Y, i) >= BIG:
            Y[i, 0] = -1
            Y[i, 10] = V[i, 7]
        apply(G, V, S, Y, i, np.int64(1))
    for i in order:
        if X[i, 0] >= 0 and Y[i, 0] < 0:
            respond(G, V, JT, TC, E, W, S, Y, i)
    for i in order:
        if X[i, 0] < 0:
            respond(G, V, JT, TC, E, W, S, Y, i)
    return keep(Y, XB, bcst)


@jit
def load(G, V, S, X, lam, cap, th):
    hard(G, S, cap, lam, th)
    for i in range(G[5]):
        apply(G, V, S, X, i, np.int64(1))


@jit
def lns(G, V, JT, TC, E, W, S, X, Y, order, lst, key, gain, rs, cnt, temp, XB, bcst):
    n = G[5]
    cur = keep(X, XB, bcst)
    for it in range(cnt):
        if it % 8 == 0:
            shuffle(order, rs)
        s = int(rnd(rs) * n)
        t1 = V[s, 0] + int(rnd(rs) * (V[s, 1] - V[s, 0] + 1))
        t2 = t1 + V[s, 2] + V[s, 4]
        wd = 1 + int(rnd(rs) * V[s, 2])
        want = 2 + int(rnd(rs) * 6)
        m = 0
        nr = 0
        nu = 0
        p = int(rnd(rs) * n)
        delta = 0
        for _ in range(n):
            p += 1
            if p >= n:
                p = 0
            i = order[p]
            if X[i, 0] >= 0:
                if nr >= want:
                    continue
                if abs(X[i, 1] - t1) > wd and abs(X[i, 3] - t2) > wd:
                    if min(abs(X[i, 1] - t2), abs(X[i, 3] - t1)) > wd or rnd(rs) < 0.6:
                        continue
                nr += 1
            else:
                if nu >= 5 or V[i, 0] > t1 + wd or V[i, 1] < t1 - wd:
                    continue
                if rnd(rs) > 1.0 + 3.0 * gain[i] and rnd(rs) > 0.05:
                    continue
                nu += 1
            for j in range(11):
                Y[i, j] = X[i, j]
            ky = gain[i] + 0.6 * rnd(rs) + (0.15 if X[i, 0] >= 0 else 0.0)
            apply(G, V, S, X, i, np.int64(-1))
            delta += V[i, 7] - X[i, 10]
            X[i, 0] = -1
            X[i, 10] = V[i, 7]
            j = m
            while j > 0 and key[j - 1] < ky:
                key[j] = key[j - 1]
                lst[j] = lst[j - 1]
                j -= 1
            key[j] = ky
            lst[j] = i
            m += 1
        for j in range(m):
            i = lst[j]
            best(G, V, JT, TC, E, W, S, X, i, V[i, 7] + 30000)
            apply(G, V, S, X, i, np.int64(1))
            delta += X[i, 10] - V[i, 7]
        if delta <= -temp * math.log(rnd(rs) + 1e-12):
            cur += delta
            if cur < bcst[0]:
                keep(X, XB, bcst)
        else:
            for j in range(m):
                apply(G, V, S, X, lst[j], np.int64(-1))
            for j in range(m):
                i = lst[j]
                for h in range(11):
                    X[i, h] = Y[i, h]
                apply(G, V, S, X, i, np.int64(1))
    return cur


@jit
def gains(G, V, JT, TC, E, W, S, X, lam, cap, gain):
    hard(G, S, cap, lam, 1.0)
    for i in range(G[5]):
        bv = best(G, V, JT, TC, E, W, S, X, i, np.int64(-1))
        gain[i] = (V[i, 7] - bv) / (V[i, 7] + 1.0)


@jit
def pairs(G, V, JT, TC, E, W, S, X, Y, gain, rs, cnt):
    n = G[5]
    for it in range(cnt):
        i = int(rnd(rs) * n)
        if X[i, 0] < 0:
            if gain[i] < -0.12:
                continue
            a = V[i, 0] + int(rnd(rs) * (V[i, 1] - V[i, 0] + 1))
            o = a + V[i, 2] + V[i, 4]
        else:
            a = X[i, 1]
            o = X[i, 3]
        j = -1
        bd = 1e18
        y = int(rnd(rs) * n)
        for _ in range(n // 4):
            y += 1
            if y >= n:
                y = 0
            if y == i or X[y, 0] < 0:
                continue
            d = abs(X[y, 1] - a) + abs(X[y, 3] - o) + 3.0 * rnd(rs)
            if X[i, 0] < 0:
                d += 12.0 * gain[y]
            if d < bd:
                bd = d
                j = y
        if j < 0:
            continue
        apply(G, V, S, X, j, np.int64(-1))
        oj = priced(G, V, S, X, j)
        apply(G, V, S, X, i, np.int64(-1))
        oi = priced(G, V, S, X, i)
        for h in range(11):
            Y[i, h] = X[i, h]
            Y[j, h] = X[j, h]
        ni = best(G, V, JT, TC, E, W, S, X, i, oi)
        apply(G, V, S, X, i, np.int64(1))
        if ni < oi:
            nj = V[j, 7] + V[j, 17]
            X[j, 0] = -1
            X[j, 10] = V[j, 7]
            nj = min(nj, best(G, V, JT, TC, E, W, S, X, j, nj))
            if ni + nj > oi + oj:
                apply(G, V, S, X, i, np.int64(-1))
                for h in range(11):
                    X[i, h] = Y[i, h]
                    X[j, h] = Y[j, h]
                apply(G, V, S, X, i, np.int64(1))
        apply(G, V, S, X, j, np.int64(1))


@inl
def rowfix(S, PL, p, TU):
    e = p + TU
    acc = 0
    while p < e:
        u = ld(S, PL + p)
        x = ifneg(u, ld(S, 2 * PL + p), add(ld(S, 3 * PL + p), mul(u, ld(S, 4 * PL + p))))
        x = add(scan(x), bc(acc))
        st(S, p + 1, x)
        acc = last(x)
        p += 16


@inl
def vcopy(A, a, B, b, m):
    p = 0
    while p < m:
        st(A, a + p, ld(B, b + p))
        p += 16


@jit
def xcopy(X, Y):
    for i in range(X.shape[0]):
        for h in range(11):
            X[i, h] = Y[i, h]


@jit
def chains(G, V, JT, TC, E, W, S, SB, SK, X, Y, flag, sc, order, gain, rs, KW, lam, cap, XB, bcst, out,
           work, temp, th, rho, bump, maxr, ki, wmax, marg):
    R = G[1]
    TT = G[2]
    TU = G[3]
    n = G[5]
    PL = R * TT
    hard(G, S, cap, lam, th)
    for r in range(R):
        ro = int(rho * sc[r])
        for t in range(TU):
            S[3, r, t] = int(lam[r, t]) + ro
            S[5, r, t] = S[3, r, t]
            S[4, r, t] = ro
    for i in range(n):
        apply(G, V, S, X, i, np.int64(1))
    vcopy(SB, 0, S, 0, 2 * PL)
    xcopy(Y, X)
    cur = keep(X, XB, bcst)
    shuffle(order, rs)
    z = bc(0)
    while work > 0:
        work -= 1
        s = int(rnd(rs) * n)
        uns = X[s, 0] < 0
        if uns and rnd(rs) > 1.03 + 6.0 * gain[s]:
            continue
        apply(G, V, S, X, s, np.int64(-1))
        wk = wmax * rnd(rs) * 256
        for r in range(R):
            w = bc(int(wk * (0.2 + 1.6 * rnd(rs))))
            p = r * TT
            e = p + TU
            acc = 0
            while p < e:
                f = ld(S, 2 * PL + p)
                x = ifneg(ld(S, PL + p), f, add(f, shr(mul(sub(ld(S, 3 * PL + p), f), w), bc(8))))
                x = add(scan(x), bc(acc))
                st(SK, p + 1, x)
                acc = last(x)
                p += 16
        old = 2 * V[s, 7] if uns else priced(G, V, SK, X, s)
        bv = best(G, V, JT, TC, E, W, SK, X, s, old)
        apply(G, V, S, X, s, np.int64(1))
        work -= 1
        if bv >= old:
            continue
        out[0] += 1
        thr = cur - temp * math.log(rnd(rs) + 1e-12)
        bias = rnd(rs) * (0.6 if uns else 1.2)
        frozen = 1 + int(rnd(rs) * 6)
        ok = False
        rescue = 1
        c = cur
        for rd in range(maxr * 2 if uns else maxr):
            work -= 1
            if ki > 0 and rd % ki == ki - 1:
                kempe(G, V, TC, S, X, KW, rs, np.int64(0), 5.0, 0.0)
                work -= 5
            c = 0
            for i in range(n):
                c += X[i, 10]
            cm = 0
            viol = 0
            for r in range(R):
                p = r * TT
                e = p + TU
                mv = z
                while p < e:
                    mv = vmax(mv, ld(S, PL + p))
                    p += 16
                flag[r] = hmin(sub(z, mv))
                if flag[r] != 0:
                    cm |= 1 << (r & 63)
                    viol += 1
                    w = bc(int(bump * sc[r] * (0.5 + rnd(rs))))
                    p = r * TT
                    while p < e:
                        st(S, 3 * PL + p, add(ld(S, 3 * PL + p), ifneg(sub(z, ld(S, PL + p)), w, z)))
                        p += 16
                    rowfix(S, PL, r * TT, TU)
            if viol == 0 and c <= thr:
                ok = True
                break
            if c > thr + marg or viol > 11:
                break
            if viol == 0:
                if rescue == 0:
                    break
                rescue -= 1
            p = int(rnd(rs) * n)
            for _ in range(n):
                p += 1
                if p >= n:
                    p = 0
                i = order[p]
                if viol > 0:
                    m = cm >> (X[i, 0] & 63)
                    for h in range(4, 10):
                        m |= cm >> (X[i, h] & 63)
                    if (m & 1) == 0 or X[i, 0] < 0:
                        continue
                    if not clash(V, S, X, flag, i):
                        continue
                elif X[i, 10] <= Y[i, 10]:
                    continue
                if i == s and rd < frozen:
                    continue
                work -= 1
                apply(G, V, S, X, i, np.int64(-1))
                q = priced(G, V, S, X, i)
                lim = int(V[i, 7] * (1 + bias))
                if X[i, 0] < 0 or q >= lim:
                    q = lim
                    X[i, 0] = -1
                    X[i, 10] = V[i, 7]
                best(G, V, JT, TC, E, W, S, X, i, q)
                apply(G, V, S, X, i, np.int64(1))
        work -= 3
        vcopy(S, 3 * PL, S, 5 * PL, PL)
        if ok:
            if c != cur:
                out[1] += 1
            if c < cur:
                out[2] += min(cur - c, 4000)
            if uns and X[s, 0] >= 0:
                out[3] += 1
            cur = c
            for r in range(R):
                rowfix(S, PL, r * TT, TU)
            vcopy(SB, 0, S, 0, 2 * PL)
            xcopy(Y, X)
            if c < bcst[0]:
                keep(X, XB, bcst)
        else:
            vcopy(S, 0, SB, 0, 2 * PL)
            xcopy(X, Y)
    return cur


def aligned(*shape):
    m = int(np.prod(shape))
    a = np.zeros(m + 160, np.int32)
    o = (-a.ctypes.data % 64) // 4
    return a[o:o + m].reshape(shape)


def solve(instance, tools, time_limit_s):
    clock = time.perf_counter
    t0 = clock()
    I = instance
    n, J, K, T = I["vessel_num"], I["berth_num"], I["tugboat_num"], I["time_periods"]
    H = I["max_tugboats_per_service"]

    def empty():
        return {"vessel_assignments": {i: None for i in range(n)},
                "inbound_tugboats": {i: [] for i in range(n)},
                "outbound_tugboats": {i: [] for i in range(n)}}

    if min(n, J, K, H) < 1:
        return empty()
    w1, w2, w3, w4 = I["objective_weights"]
    eps = min(I["time_constraint_tolerance"], T)
    rin, rout = I["inbound_preparation_time"], I["outbound_preparation_time"]
    al = I["vessel_priority_weights"]
    pen = np.array(al, float) * w1 * I["penalty_parameter"]
    if pen.max() <= 0:
        return empty()
    F = 100000.0 / pen.max()
    tid = np.argsort(np.array(I["tugboat_horsepower"]), kind="stable")
    P = np.array(I["tugboat_horsepower"], np.int64)[tid]
    PX = np.append(P, 1 << 40)
    tc = np.array(I["tugboat_costs"], float)[tid]
    C = list(I["berth_capacities"])
    cls = sorted(set(C))
    R = K + len(cls)
    cap = np.array([1] * K + [C.count(c) for c in cls], np.int64)
    start = I["horizon_rule"] == "start"
    V = np.zeros((n, 18), np.int64)
    Es = []
    ne = 0
    ar = np.arange(K)
    ia, ib = np.triu_indices(K, 1)
    TU = 1
    for i in range(n):
        ti, to = I["vessel_inbound_service_times"][i], I["vessel_outbound_service_times"][i]
        D, eta = I["vessel_durations"][i], I["vessel_etas"][i]
        need = I["vessel_horsepower_requirements"][i]
        omax = T if start else T - to
        alo = max(1 if start else 0, eta - I["vessel_early_limits"][i])
        ahi = min(eta + I["vessel_late_limits"][i], omax - ti - D)
        g = K + sum(c < I["vessel_sizes"][i] for c in cls)
        if g >= R or ahi < alo:
            ahi = alo - 1
        else:
            TU = max(TU, ahi + ti + rin, min(omax, ahi + ti + D + 2 * eps) + to + rout)
        e0 = ne
        if H >= 2:
            s = np.maximum(ar + 1, np.searchsorted(P, need - P))
            ok = PX[s] < need
            Es.append(np.stack([ar[ok], ar[ok], s[ok]], 1))
            ne += len(Es[-1])
        e1 = ne
        if H >= 3:
            s = np.maximum(ib + 1, np.searchsorted(P, need - P[ia] - P[ib]))
            ok = PX[s] + P[ib] < need
            x = np.stack([ia[ok], ib[ok], s[ok]], 1)
            if len(x) > 120:
                x = x[np.sort(np.argsort(P[x].sum(1))[:120])]
            Es.append(x)
            ne += len(x)
        w = min(BIG, int(round(F * w2 * al[i] * I["vessel_waiting_costs"][i])))
        V[i] = (alo, ahi, ti, to, D, omax, g, int(round(F * pen[i])), w,
                16 * int(np.searchsorted(P, need)), e0, e1, ne, ti + rin, to + rout, max(0, rin - D), need, 0)
    Es.append(np.zeros((1, 3), np.int64))
    E = np.ascontiguousarray(np.concatenate(Es) * 16, dtype=np.int32)
    mw = max(1, int((V[:, 1] - V[:, 0]).max()) + 1)
    WP = (mw + 2 * eps + 47) // 16 * 16
    TT = (TU + 32) // 16 * 16
    JT = aligned(n, WP)
    JT[:] = INF
    for i in range(n):
        a = np.arange(V[i, 0], V[i, 1] + 1)
        JT[i, :len(a)] = np.minimum(BIG, np.rint(
            F * w3 * al[i] * I["vessel_jit_costs"][i] * np.abs(a - I["vessel_etas"][i]))
            + V[i, 8] * V[i, 2:5].sum())
    TC = np.minimum(BIG, np.rint(F * w4 * np.outer(np.arange(V[:, 2:4].max() + 1), tc))).astype(np.int32)
    W = aligned(4 * WP + (WP // 8) * 32 * (K + 1))
    S = aligned(8, R, TT)
    flag = np.zeros(R, np.int64)
    KW = (P, np.zeros((K, 2 * n + 2), np.int32), np.zeros(K, np.int64), np.zeros((2 * n, 4), np.int64),
          np.zeros((2 * n + 2, 2), np.int64), np.zeros(TT + 2, np.int64), np.zeros(6 * n + 2, np.int64))
    S2 = aligned(5, R, TT)
    G = np.array([K, R, TT, TU, eps, n, WP], np.int64)
    X = np.full((n, 11), -1, np.int64)
    X[:, 10] = V[:, 7]
    Y = X.copy()
    XB = X.copy()
    bcst = np.array([X[:, 10].sum()], np.int64)
    lam = np.zeros((R, TU))
    unit = V[:, 7].mean() / max(1.0, 1.8 * (V[:, 13] + V[:, 14]).mean())
    sc = np.ones(R) * unit
    sc[:K] *= 0.2 + 0.8 * P / max(1.0, P.mean())
    order = np.arange(n, dtype=np.int64)
    skip = np.zeros(n, np.int64)
    rs = np.array([np.random.randint(1, 1 << 30)], np.int64)
    lst = np.zeros(64, np.int64)
    key = np.zeros(64)
    gain = np.zeros(n)
    A = (G, V, JT, TC, E, W)

    def output(Z):
        sol = empty()
        Z = Z.tolist()
        free = [-1] * J
        for i in sorted(range(n), key=lambda i: Z[i][2]):
            x = Z[i]
            if x[0] < 0:
                continue
            D = int(V[i, 4])
            for j in range(J):
                if C[j] == cls[x[0] - K] and (D == 0 or free[j] <= x[2]):
                    if D:
                        free[j] = x[2] + D
                    sol["vessel_assignments"][i] = [j, x[2]]
                    sol["inbound_tugboats"][i] = [[int(tid[k]), x[1]] for k in x[4:7] if k >= 0]
                    sol["outbound_tugboats"][i] = [[int(tid[k]), x[3]] for k in x[7:10] if k >= 0]
                    break
        return sol

    hard(G, S, cap, lam, 0.0)
    avg = np.zeros_like(lam)
    for it in range(30):
        sweeps(*A, S, X, flag, sc, order, skip, rs, 8, 1.0, 0.05, 0.08 * 0.93 ** it, 1.0, XB, bcst, KW, 0.0, 0,
               0.0, 0.0, 0.0, 0.0)
        if it >= 20:
            avg += S[5, :, :TU] / 2560.0
    gains(*A, S2, X, avg, cap, gain)
    lb = (V[:, 7].sum() - (np.maximum(gain, 0) * V[:, 7]).sum() - (avg.sum(1) * cap).sum()) / F
    repair(*A, S2, X, Y, lam, cap, order, XB, bcst)
    print("init", round(clock() - t0, 3), "lb", int(lb), "rep", int(bcst[0] / F),
          "tug", (avg[:K].mean(0) / unit).round(1)[::3], "berth", (avg[K:].max(1) / unit).round(1))
    S[6, :, :TU] = avg
    X0, S0 = X.copy(), S.copy()

    def anneal(cfg, dur, ZB, zc, XP, LP):
        X[:] = XP
        S[5] = LP
        load(G, V, S, X, avg, cap, 0.0)
        reprice(G, S, flag, sc, cfg['t0'], cfg['r0'], 0.0, 1.0, 0.0, 0.0)
        skip[:] = 0
        lam[:] = avg
        ts = clock()
        v = 1.0
        log = []
        while True:
            f = (clock() - ts) / dur
            if f >= 1 or (f > 0.7 and v == 0):
                break
            if cfg['pr'] > 0:
                pairs(*A, S, X, Y, gain, rs, int(cfg['pr'] * n))
            th = cfg['t0'] + (cfg['t1'] - cfg['t0']) * f
            rho = cfg['r0'] * (cfg['r1'] / cfg['r0']) ** f
            q = cfg['q0'] * (cfg['q1'] / cfg['q0']) ** f
            eta = cfg['e0'] * (cfg['e1'] / cfg['e0']) ** f
            if f > 0.8:
                rho *= 12.0 ** ((f - 0.8) * 5)
                eta *= 4.0 ** ((f - 0.8) * 5)
            v = sweeps(*A, S, X, flag, sc, order, skip, rs, 12, th, rho, eta, q, ZB, zc,
                       KW, cfg['sk'], int(cfg['nk'] * n), cfg['tg'], cfg['kt'], cfg['gs'], cfg['mix'])
            if f > 0.5 and 0 < v < 8:
                repair(*A, S2, X, Y, lam, cap, order, ZB, zc)
            log.append(v)
        repair(*A, S2, X, Y, lam, cap, order, ZB, zc)
        return sum(log) / max(1, len(log))

    def polish(dur, T0, T1, th, XB, bcst):
        Z = XB.copy()
        load(G, V, S2, Z, avg, cap, th)
        ts = clock()
        while True:
            f = (clock() - ts) / dur
            if f >= 1:
                break
            kempe(G, V, TC, S2, Z, KW, rs, 3 * n, 0.0, T0 * (T1 / T0) ** f)
            lns(*A, S2, Z, Y, order, lst, key, gain, rs, 24, T0 * (T1 / T0) ** f, XB, bcst)

    rem = max(0.01, time_limit_s - 0.06 - (clock() - t0))
    base = dict(t0=.9, t1=.55, r0=.08, r1=.35, q0=.5, q1=.12, e0=.015, e1=.015, sk=3., nk=1.5, tg=1., kt=0.,
                gs=2., mix=0., pr=0., bias=0., lm=.5, du=1., cx=0)
    tend = clock() + rem * 0.985
    ud = min(rem * 0.04, 0.02 * max(0.6, n * K / 6000.0) ** 0.8)
    L0 = (avg * 256).astype(np.int32)
    LA = S0[5].copy()
    LA[:, :TU] = L0

    def run(cfg, dur, XP, LP):
        ZB = XB.copy()
        zc = np.array([1 << 60], np.int64)
        V[:, 17] = (XP[:, 0] >= 0) * (V[:, 7] * cfg['bias']).astype(np.int64)
        vi = anneal(cfg, dur * 0.95, ZB, zc, XP, LP)
        V[:, 17] = 0
        polish(dur * 0.05, 300.0, 100.0, 0.05, ZB, zc)
        if zc[0] < bcst[0]:
            bcst[0] = zc[0]
            XB[:] = ZB
        return int(zc[0]), ZB, S[5].copy(), vi

    pop = []
    base.update(t0=.92, t1=.62, r0=.12, r1=.45, e0=.018, e1=.018)
    LB = LA.copy()

    def population(dur, N, stages):
        reps = [[0.0, X0.copy(), S0.copy(), 0.0, 0.0] for _ in range(N)]
        for r in reps:
            r[2][5] = LA
        ZB = XB.copy()
        zc = np.array([1 << 60], np.int64)
        ts = clock()
        tr = []
        g = 0.1
        v0 = 1.0
        for sg in range(stages):
            f = sg / (stages - 1.0)
            if sg:
                vm = sum(r[3] for r in reps) / N
                if sg <= 2:
                    v0 = math.log(vm + 2.0)
                else:
                    err = math.log(vm + 1.0) - (v0 * (1 - f) + 0.5 * f)
                    g = min(1.15, max(0.0, g + 0.012 + min(0.06, max(-0.08, 0.07 * err))))
            th = .88 - .33 * g
            rho = .07 * 6.0 ** g
            q = .6 * .35 ** g
            eta = min(0.02, .0075 * max(1.0, n * K / (3000.0 * rem)) ** 0.4)
            if f > 0.9:
                rho *= 3.0 ** ((f - .9) / .1)
                eta *= 4.0 ** ((f - .9) / .1)
            mu = unit * 0.6 * 3.0 ** f
            for k, r in enumerate(reps):
                te = ts + dur * (sg * N + k + 1) / (stages * N)
                if clock() > te and sg > 0:
                    continue
                X[:] = r[1]
                S[:] = r[2]
                skip[:] = 0
                sv = sx = sw = 0.0
                w = 0.0
                while True:
                    v = sweeps(*A, S, X, flag, sc, order, skip, rs, 12, th, rho, eta, q, ZB, zc,
                               KW, 3.0, int(1.5 * n), 1.5, 0.0, 0.8, 0.0)
                    w += 1
                    sv += w * v
                    sx += w * int(X[:, 10].sum())
                    sw += w
                    if clock() > te:
                        break
                if v < 12 or f > 0.55:
                    rc = repair(*A, S2, X, Y, avg, cap, order, ZB, zc)
                    if f > 0.55:
                        sx += (f - 0.55) * (rc * sw - sx)
                if zc[0] < bcst[0]:
                    bcst[0] = zc[0]
                    XB[:] = ZB
                    LB[:] = S[5]
                r[0] = 0.3 * r[0] + (sx + mu * sv) / sw
                r[1][:] = X
                r[2][:] = S
                r[3], r[4] = sv / sw, sx / sw
            reps.sort(key=lambda r: r[0])
            if sg % 3 == 0:
                tr.append("%.2f:%.1f/%d/%d/%d" % (g, reps[0][3], reps[0][4] / F, (reps[-1][0] - reps[0][0]) / F,
                                                  bcst[0] / F))
            for k in range(1 if N < 5 or f < 0.2 else 2):
                a, b = reps[k], reps[-1 - k]
                b[0] = a[0]
                b[1][:] = a[1]
                b[2][:] = a[2]
        print("pa", int(zc[0] / F), " ".join(tr))

    population(rem * 0.76, int(min(8, max(2, 5.5 * (rem * 3000.0 / (n * K)) ** 0.4))), 46)
    S3, SB, SK = aligned(6, R, TT), aligned(2, R, TT), aligned(1, R, TT)
    opts = [(.5, .7, .85), (.12, .2, .4), (.04, .07, .12), (6, 10, 14), (0, 3, 5), (.3, .6, 1.), (1000, 2000, 4000)]
    out = np.zeros(5, np.int64)

    def ils(Z, dur, T0, T1):
        ts = clock()
        tr = []
        while True:
            t1 = clock()
            f = (t1 - ts) / max(dur, 1e-6)
            if f >= 1 and tr:
                break
            temp = T0 * (T1 / T0) ** f
            ch = np.random.randint(0, 3, 7)
            out[:] = 0
            c = chains(*A, S3, SB, SK, Z, Y, flag, sc, order, gain, rs, KW, avg, cap, XB, bcst, out,
                       2500, temp, *[o[k] for o, k in zip(opts, ch)])
            load(G, V, S2, Z, avg, cap, 0.0)
            kempe(G, V, TC, S2, Z, KW, rs, 8 * n, 0.0, temp * 0.3)
            lns(*A, S2, Z, Y, order, lst, key, gain, rs, 10, temp * 0.3, XB, bcst)
            if f * 6 >= len(tr):
                tr.append(int(c / F))

    mid = {**base, 't0': .8, 't1': .55, 'r0': .18, 'r1': .35, 'q0': .3, 'bias': .25, 'pr': .7}
    gl = []
    while tend - clock() > 0.3 * ud:
        c0 = int(bcst[0])
        r = run(mid, min(tend - clock(), 1.3 * ud), XB.copy(), (LB + LA) // 2)
        rr = min(0.6, max(0.1, mid['r0'] * (1.35 if r[0] > c0 + 10000 else 0.93)))
        mid.update(r0=rr, r1=1.7 * rr)
        c1 = int(bcst[0])
        if c1 < c0:
            LB[:] = r[2]
        ils(XB.copy(), min(tend - clock(), 1.5 * ud), 600.0, 150.0)
        gl.append((int((r[0] - c0) / F), int((bcst[0] - c1) / F)))
    print(gl)
    polish(max(0.005, time_limit_s - 0.05 - (clock() - t0)), 600.0, 100.0, 0.05, XB, bcst)
    return output(XB)


def warmup(instance, tools):
    import io
    import contextlib
    with contextlib.redirect_stdout(io.StringIO()):
        for _ in range(3):
            solve(instance, tools, 0.2)
