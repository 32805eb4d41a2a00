# Exported by evoheur: candidate 12, ok.
# Made by revise from 11.
# From the run 1: model-written (claude).
# Problem psp, --tools none.
# Training score 1.01302 at 2 s.

import time
import math
import numpy as np
from numba import njit, types
from numba.extending import intrinsic, register_model, models
from llvmlite import ir

I32 = ir.IntType(32)
I64 = ir.IntType(64)
VT = ir.VectorType(I32, 8)
INF = 1 << 28
BIG = 250000


class VecT(types.Type):
    def __init__(self):
        super().__init__(name="Vec8i")


vec = VecT()


@register_model(VecT)
class VecModel(models.PrimitiveModel):
    def __init__(self, dmm, fe_type):
        super().__init__(dmm, fe_type, VT)


def _ptr(c, b, sig, args):
    a = c.make_array(sig.args[0])(c, b, args[0])
    return b.gep(a.data, [args[1]])


@intrinsic
def ld(tc, a, i):
    def g(c, b, sig, args):
        return b.sext(b.load(_ptr(c, b, sig, args)), I64)
    return types.int64(a, types.int64), g


@intrinsic
def vld(tc, a, i):
    def g(c, b, sig, args):
        p = b.bitcast(_ptr(c, b, sig, args), VT.as_pointer())
        return b.load(p, align=4)
    return vec(a, types.int64), g


@intrinsic
def vst(tc, a, i, v):
    def g(c, b, sig, args):
        p = b.bitcast(_ptr(c, b, sig, args), VT.as_pointer())
        b.store(args[2], p, align=4)
        return c.get_dummy_value()
    return types.void(a, types.int64, vec), g


@intrinsic
def vsp(tc, x):
    def g(c, b, sig, args):
        v = b.insert_element(ir.Constant(VT, ir.Undefined), b.trunc(args[0], I32), ir.Constant(I32, 0))
        return b.shuffle_vector(v, v, ir.Constant(VT, [ir.Constant(I32, 0)] * 8))
    return vec(types.int64), g


@intrinsic
def vramp(tc, x):
    def g(c, b, sig, args):
        v = b.insert_element(ir.Constant(VT, ir.Undefined), b.trunc(args[0], I32), ir.Constant(I32, 0))
        v = b.shuffle_vector(v, v, ir.Constant(VT, [ir.Constant(I32, 0)] * 8))
        return b.mul(v, ir.Constant(VT, [ir.Constant(I32, q) for q in range(8)]))
    return vec(types.int64), g


@intrinsic
def vadd(tc, x, y):
    def g(c, b, sig, args):
        return b.add(args[0], args[1])
    return vec(vec, vec), g


@intrinsic
def vsub(tc, x, y):
    def g(c, b, sig, args):
        return b.sub(args[0], args[1])
    return vec(vec, vec), g


@intrinsic
def vmin(tc, x, y):
    def g(c, b, sig, args):
        return b.select(b.icmp_signed('<', args[0], args[1]), args[0], args[1])
    return vec(vec, vec), g


@intrinsic
def vmax(tc, x, y):
    def g(c, b, sig, args):
        return b.select(b.icmp_signed('>', args[0], args[1]), args[0], args[1])
    return vec(vec, vec), g


# Vessel table V: 0 alo, 1 na, 2 tin, 3 D, 4 tout, 5 Lin, 6 Lout, 7 slack, 8 first berth,
# 9 first single tug, 10-12 team entry ranges, 13 penalty, 14 wait, 15 jit, 16 eta, 17-18 tug cost offsets
# Plan P: 0 a (-1 unserved), 1 b, 2 o, 3 berth, 4-6 inbound tugs, 7-9 outbound tugs, 10 cost
# G: K, R, TS, eps, segment length, chunk size, chunks


@njit(_nrt=False, inline='always')
def rnd(S):
    x = S[0] * 6364136223846793005 + 1442695040888963407
    S[0] = x
    return (x >> 33) & 0x7FFFFFFF


@njit(_nrt=False, inline='always')
def ri(S, n):
    return (rnd(S) * n) >> 31


@njit(_nrt=False, inline='always')
def addrow(cum, r, TS, s, L, rho, sg):
    cur = vadd(vramp(rho), vsp(-s * rho))
    st = vsp(8 * rho)
    z = vsp(0)
    top = vsp(L * rho)
    p = r * TS
    e = p + TS
    if sg > 0:
        while p < e:
            vst(cum, p, vadd(vld(cum, p), vmin(vmax(cur, z), top)))
            cur = vadd(cur, st)
            p += 8
    else:
        while p < e:
            vst(cum, p, vsub(vld(cum, p), vmin(vmax(cur, z), top)))
            cur = vadd(cur, st)
            p += 8


@njit(_nrt=False)
def put(i, P, V, cum, TS, rho, sg):
    p = i * 12
    v = i * 20
    if ld(P, p) < 0:
        return
    addrow(cum, ld(P, p + 3), TS, ld(P, p + 1), ld(V, v + 3), rho, sg)
    for h in range(2):
        for q in range(3):
            k = ld(P, p + 4 + 3 * h + q)
            if k < 0:
                break
            addrow(cum, k, TS, ld(P, p + 2 * h), ld(V, v + 5 + h), rho, sg)


@njit(_nrt=False, inline='always')
def tow(cum, E, W, nz, off, K, TS, t, L, co, base, ks, e0, e1, e2):
    s = vsp(INF)
    k = K - 1
    p = k * TS + t
    w = base + k * 16
    while k >= 0:
        x = vadd(vsub(vld(cum, p + L), vld(cum, p)), vadd(vsp(ld(E, co + k)), vld(nz, off + k * 8)))
        s = vmin(s, x)
        vst(W, w, x)
        vst(W, w + 8, s)
        w -= 16
        p -= TS
        k -= 1
    s = vsp(INF)
    if ks < K:
        s = vld(W, base + ks * 16 + 8)
    e = e0
    while e < e1:
        s = vmin(s, vadd(vld(W, base + ld(E, e)), vld(W, base + ld(E, e + 1))))
        e += 2
    while e < e2:
        s = vmin(s, vadd(vadd(vld(W, base + ld(E, e)), vld(W, base + ld(E, e + 1))), vld(W, base + ld(E, e + 2))))
        e += 3
    return s


@njit(_nrt=False, inline='always')
def team(E, W, P, p, K, base, ks, e0, e1, e2, tg, co):
    k1 = -1
    k2 = -1
    f = -1
    if ks < K and ld(W, base + ks * 16 + 8) == tg:
        f = ks * 16 + 8
    else:
        e = e0
        while e < e1:
            if ld(W, base + ld(E, e)) + ld(W, base + ld(E, e + 1)) == tg:
                k1 = ld(E, e) >> 4
                f = ld(E, e + 1)
                break
            e += 2
        if f < 0:
            while e < e2:
                if ld(W, base + ld(E, e)) + ld(W, base + ld(E, e + 1)) + ld(W, base + ld(E, e + 2)) == tg:
                    k1 = ld(E, e) >> 4
                    k2 = ld(E, e + 1) >> 4
                    f = ld(E, e + 2)
                    break
                e += 3
    val = ld(W, base + f)
    k = f >> 4
    while k < K - 1 and ld(W, base + k * 16) != val:
        k += 1
    P[p] = k
    P[p + 1] = k1
    P[p + 2] = k2
    c = ld(E, co + k)
    if k1 >= 0:
        c += ld(E, co + k1)
    if k2 >= 0:
        c += ld(E, co + k2)
    return c


@njit(_nrt=False)
def best(i, P, V, E, W, G, cum, nz, off):
    v = i * 20
    p = i * 12
    notri = ((off >> 20) & 3) != 0 and ld(P, p + 6) < 0 and ld(P, p + 9) < 0
    pen = ld(V, v + 13)
    P[p] = -1
    P[p + 10] = pen
    na = ld(V, v + 1)
    if na <= 0:
        return INF
    K = ld(G, 0)
    R = ld(G, 1)
    TS = ld(G, 2)
    eps = ld(G, 3)
    SG = ld(G, 4)
    CS = ld(G, 5)
    NC = ld(G, 6)
    alo = ld(V, v)
    D = ld(V, v + 3)
    blo = alo + ld(V, v + 2)
    olo = blo + D
    nb = min(na + eps, ld(V, v + 7) + 1)
    no = min(na + 2 * eps, ld(V, v + 7) + 1)
    j0 = ld(V, v + 8)
    ks = ld(V, v + 9)
    e0 = ld(V, v + 10)
    e1 = ld(V, v + 11)
    e2 = ld(V, v + 12)
    if notri and e1 > e0:
        e2 = e1
    wt = ld(V, v + 14)
    jit = ld(V, v + 15)
    eta = ld(V, v + 16)
    ci = ld(V, v + 17)
    co = ld(V, v + 18)
    Li = ld(V, v + 5)
    Lo = ld(V, v + 6)
    BO = 5 * SG
    BI = BO + NC * CS
    vi = vsp(INF)
    rw = vramp(wt)
    z = 0
    while z < no:
        off = (off + 531) & 2047
        s = tow(cum, E, W, nz, off, K, TS, olo + z, Lo, co, BO + (z >> 3) * CS, ks, e0, e1, e2)
        vst(W, z, vadd(s, vadd(rw, vsp(wt * z))))
        z += 8
    z = 0
    while z < eps:
        vst(W, no + z, vi)
        z += 8
    y = 0
    while y < nb:
        s = vi
        q = j0 * TS + blo + y
        for j in range(j0, R):
            s = vmin(s, vadd(vsub(vld(cum, q + D), vld(cum, q)), vsp(j - j0)))
            q += TS
        vst(W, 2 * SG + y, s)
        m = vld(W, y)
        d = 1
        while d <= eps:
            m = vmin(m, vld(W, y + d))
            d += 1
        vst(W, SG + y, vadd(s, m))
        y += 8
    z = 0
    while z < eps:
        vst(W, SG + nb + z, vi)
        z += 8
    x = 0
    while x < na:
        off = (off + 531) & 2047
        s = tow(cum, E, W, nz, off, K, TS, alo + x, Li, ci, BI + (x >> 3) * CS, ks, e0, e1, e2)
        vst(W, 3 * SG + x, s)
        m = vld(W, SG + x)
        d = 1
        while d <= eps:
            m = vmin(m, vld(W, SG + x + d))
            d += 1
        vst(W, 4 * SG + x, vadd(s, m))
        x += 8
    bk = 1 << 60
    for x in range(na):
        bk = min(bk, ((ld(W, 4 * SG + x) - wt * x + jit * abs(alo + x - eta)) << 12) + x)
    x = bk & 4095
    fix = wt * (olo - alo + ld(V, v + 4))
    mg = (bk >> 12) + fix - pen
    if mg >= 0:
        return mg
    bk = 1 << 60
    for d in range(x, x + eps + 1):
        bk = min(bk, (ld(W, SG + d) << 12) + d)
    y = bk & 4095
    bk = 1 << 60
    for d in range(y, y + eps + 1):
        bk = min(bk, (ld(W, d) << 12) + d)
    z = bk & 4095
    tg = ld(W, 2 * SG + y)
    j = j0
    q = j0 * TS + blo + y
    while j < R - 1 and ld(cum, q + D) - ld(cum, q) + j - j0 != tg:
        j += 1
        q += TS
    P[p] = alo + x
    P[p + 1] = blo + y
    P[p + 2] = olo + z
    P[p + 3] = j
    c = fix + wt * (z - x) + jit * abs(alo + x - eta)
    c += team(E, W, P, p + 4, K, BI + (x >> 3) * CS + (x & 7), ks, e0, e1, e2, ld(W, 3 * SG + x), ci)
    c += team(E, W, P, p + 7, K, BO + (z >> 3) * CS + (z & 7), ks, e0, e1, e2, ld(W, z) - wt * z, co)
    P[p + 10] = c
    return mg


@njit(_nrt=False)
def usage(n, P, V, TS, U):
    for q in range(U.shape[0]):
        U[q] = 0
    for i in range(n):
        p = i * 12
        v = i * 20
        if ld(P, p) < 0:
            continue
        s = ld(P, p + 3) * TS + ld(P, p + 1)
        U[s] += 1
        U[s + ld(V, v + 3)] -= 1
        for h in range(2):
            for q in range(3):
                k = ld(P, p + 4 + 3 * h + q)
                if k < 0:
                    break
                s = k * TS + ld(P, p + 2 * h)
                U[s] += 1
                U[s + ld(V, v + 5 + h)] -= 1
    c = 0
    for q in range(U.shape[0]):
        c += U[q]
        U[q] = c


@njit(_nrt=False)
def build(cum, U, lam, th, rho, R, TS):
    # lam is stored times 16; th is a factor out of 16
    for r in range(R):
        c = 0
        for q in range(r * TS, r * TS + TS):
            cum[q] = c
            c += ((ld(lam, q) * th) >> 8) + rho * ld(U, q)


@njit(_nrt=False)
def shuffle(o, n, S):
    for a in range(n - 1, 0, -1):
        b = ri(S, a + 1)
        t = o[a]
        o[a] = o[b]
        o[b] = t


@njit(_nrt=False)
def pairs(cnt, n, P, V, E, G, cum, nz, S, X, rho):
    # cum holds prices only. G[8 + r] is the power or capacity of r; V[19] is the need.
    # X: task counts, merged list at R, sorted task lists at R + 64 (start, vessel, slot)
    K = ld(G, 0)
    R = ld(G, 1)
    TS = ld(G, 2)
    LB = R + 64
    for r in range(R):
        X[r] = 0
    for i in range(n):
        p = i * 12
        if ld(P, p) < 0:
            continue
        for sl in range(3, 10):
            r = ld(P, p + sl)
            if r < 0:
                continue
            if sl == 3:
                s = ld(P, p + 1)
                L = ld(V, i * 20 + 3)
            elif sl < 7:
                s = ld(P, p)
                L = ld(V, i * 20 + 5)
            else:
                s = ld(P, p + 2)
                L = ld(V, i * 20 + 6)
            if L == 0:
                return
            code = (s << 40) | (L << 24) | (i << 4) | sl
            c = X[r]
            X[r] = c + 1
            if c >= 64:
                continue
            b = LB + r * 64
            while c > 0 and X[b + c - 1] > code:
                X[b + c] = X[b + c - 1]
                c -= 1
            X[b + c] = code
    HUGE = 1 << 40
    for it in range(cnt):
        r0 = ri(S, R)
        lo = 0
        hi = K
        if r0 >= K:
            lo = K
            hi = R
        d = 1 + ri(S, 2 + ri(S, (hi - lo) // 3 + 1))
        r1 = r0 + d
        if r1 >= hi:
            r1 = r0
            r0 = r1 - d
            if r0 < lo:
                continue
        m0 = X[r0]
        m1 = X[r1]
        m = m0 + m1
        if m == 0 or m > 60:
            continue
        b0 = LB + r0 * 64
        b1 = LB + r1 * 64
        X[b0 + m0] = 1 << 62
        X[b1 + m1] = 1 << 62
        p0 = b0
        p1 = b1
        dp = ld(G, 8 + r1) - ld(G, 8 + r0)
        off = rnd(S) & 1023
        # states: last task on side 0 (a: new run, b: older) or on side 1 (c, d)
        ca = 0
        cb = HUGE
        cc = 0
        cd = HUGE
        ma = 0
        mb = 0
        mc = 0
        md = 0
        ea = 0
        eb = 0
        ec = 0
        ed = 0
        pe = 0
        om = 0
        oc = 0
        oe0 = 0
        oe1 = 0
        for t in range(m):
            x0 = X[p0]
            x1 = X[p1]
            side = 1 if x1 < x0 else 0
            code = min(x0, x1)
            p1 += side
            p0 += 1 - side
            X[R + t] = code
            om |= side << t
            s = code >> 40
            e = s + ((code >> 24) & 65535)
            i = (code >> 4) & 1048575
            sl = code & 15
            w0 = ld(cum, r0 * TS + e) - ld(cum, r0 * TS + s) + ld(nz, off + 2 * t)
            w1 = ld(cum, r1 * TS + e) - ld(cum, r1 * TS + s) + ld(nz, off + 2 * t + 1)
            if r0 >= K:
                w1 += d
                w0 += HUGE if r0 < ld(V, i * 20 + 8) else 0
            else:
                h = 1 if sl >= 7 else 0
                co = ld(V, i * 20 + 17 + h)
                w0 += ld(E, co + r0)
                w1 += ld(E, co + r1)
                q = i * 12 + 4 + 3 * h
                k0 = ld(P, q)
                k1 = ld(P, q + 1)
                k2 = ld(P, q + 2)
                sk = ld(G, 8 + k0) + ld(G, 8 + k1) + ld(G, 8 + k2) - ld(V, i * 20 + 19)
                ot = r0 if side == 1 else r1
                bad = (k0 == ot) | (k1 == ot) | (k2 == ot) | (sk < dp * side)
                z = HUGE if bad else 0
                w0 += z * side
                w1 += z * (1 - side)
            oc += (w1 if side == 1 else w0) + rho * max(0, (oe1 if side == 1 else oe0) - s)
            oe1 = e if side == 1 else oe1
            oe0 = oe0 if side == 1 else e
            ov = rho * max(0, pe - s)
            ta = ca + rho * max(0, ea - s)
            tb = cb + rho * max(0, eb - s)
            tc = cc + rho * max(0, ec - s)
            td = cd + rho * max(0, ed - s)
            nma = mc if tc < td else md
            nmc = ma if ta < tb else mb
            mb = ma if ca < cb else mb
            eb = ea if ca < cb else eb
            cb = min(ca, cb) + ov + w0
            md = (mc if cc < cd else md) | (1 << t)
            ed = ec if cc < cd else ed
            cd = min(cc, cd) + ov + w1
            ca = min(tc, td) + w0
            cc = min(ta, tb) + w1
            ma = nma
            mc = nmc | (1 << t)
            ea = pe
            ec = pe
            pe = e
        if cb < ca:
            ca = cb
            ma = mb
        if cc < ca:
            ca = cc
            ma = mc
        if cd < ca:
            ca = cd
            ma = md
        if ca > oc or ma == om:
            continue
        p0 = b0
        p1 = b1
        for t in range(m):
            code = X[R + t]
            if (ma >> t) & 1:
                X[p1] = code
                p1 += 1
                r = r1
            else:
                X[p0] = code
                p0 += 1
                r = r0
            if ((ma ^ om) >> t) & 1:
                i = (code >> 4) & 1048575
                sl = code & 15
                if sl > 3:
                    co = ld(V, i * 20 + (18 if sl >= 7 else 17))
                    P[i * 12 + 10] += ld(E, co + r) - ld(E, co + ld(P, i * 12 + sl))
                P[i * 12 + sl] = r
        X[r0] = p0 - b0
        X[r1] = p1 - b1


@njit(_nrt=False, inline='always')
def addw(cum, r, TS, s, L, N, sg):
    p = r * TS
    e = p + TS
    lo = vsp(ld(cum, N + p + s))
    hi = vsp(ld(cum, N + p + s + L))
    if sg > 0:
        while p < e:
            vst(cum, p, vadd(vld(cum, p), vsub(vmin(vmax(vld(cum, N + p), lo), hi), lo)))
            p += 8
    else:
        while p < e:
            vst(cum, p, vsub(vld(cum, p), vsub(vmin(vmax(vld(cum, N + p), lo), hi), lo)))
            p += 8


@njit(_nrt=False)
def putw(i, P, V, cum, TS, N, sg):
    p = i * 12
    v = i * 20
    if ld(P, p) < 0:
        return
    addw(cum, ld(P, p + 3), TS, ld(P, p + 1), ld(V, v + 3), N, sg)
    for h in range(2):
        for q in range(3):
            k = ld(P, p + 4 + 3 * h + q)
            if k < 0:
                break
            addw(cum, k, TS, ld(P, p + 2 * h), ld(V, v + 5 + h), N, sg)


@njit(_nrt=False)
def sweeps(ns, n, P, V, E, W, G, cum, nz, U, lam, order, skip, S, rho, up, dn, X, npair,
           wup, sh, prho, pnz, thr):
    R = ld(G, 1)
    TS = ld(G, 2)
    N = R * TS
    viol = 0
    for it in range(ns):
        if npair > 0 and (it & 1) == 0:
            build(cum, U, lam, 16, 0, R, TS)
            pairs(npair, n, P, V, E, G, cum, pnz, S, X, prho)
            usage(n, P, V, TS, U)
        for r in range(R):
            c = 0
            cw = 0
            for q0 in range(r * TS, r * TS + TS):
                cum[np.uint64(q0)] = c
                cum[np.uint64(N + q0)] = cw
                w = rho + (ld(lam, N + q0) >> 4)
                cw += w
                c += (ld(lam, q0) >> 4) + w * ld(U, q0)
        shuffle(order, n, S)
        for a in range(n):
            i = ld(order, a)
            if skip[i] > 0:
                skip[i] -= 1
                continue
            putw(i, P, V, cum, TS, N, -1)
            mg = best(i, P, V, E, W, G, cum, nz, rnd(S))
            if mg < 0:
                putw(i, P, V, cum, TS, N, 1)
            else:
                skip[i] = min(6, mg >> 12)
        usage(n, P, V, TS, U)
        viol = 0
        for q in range(U.shape[0]):
            u = ld(U, q)
            ov = max(u - 1, 0)
            viol += ov
            lam[q] = min(2000000, max(0, ld(lam, q) + up * ov - dn * max(1 - u, 0)))
        if wup > 0:
            for q in range(U.shape[0]):
                x = ld(lam, N + q)
                lam[np.uint64(N + q)] = min(2000000, x - (x >> sh) + wup * max(ld(U, q) - 1, 0))
        if viol == 0:
            c = 0
            for i in range(n):
                c += ld(P, i * 12 + 10)
            if c < thr:
                break
    return viol


@njit(_nrt=False)
def repair(n, P, Q, V, E, W, G, cum, zz, U, lam, order, S):
    R = ld(G, 1)
    TS = ld(G, 2)
    for q in range(n * 12):
        Q[q] = P[q]
    build(cum, U, lam, 0, BIG, R, TS)
    for ps in range(3):
        for a in range(n):
            i = ld(order, a)
            if (ps == 1) == (Q[i * 12] >= 0):
                continue
            put(i, Q, V, cum, TS, BIG, -1)
            best(i, Q, V, E, W, G, cum, zz, rnd(S))
            put(i, Q, V, cum, TS, BIG, 1)
    c = 0
    for i in range(n):
        c += Q[i * 12 + 10]
    return c


@njit
def lns(its, n, P, B, bc, V, E, W, G, cum, nz, U, lam, S, th, temp, X):
    R = ld(G, 1)
    TS = ld(G, 2)
    build(cum, U, lam, min(th, 2), 0, R, TS)
    pairs(3 * R, n, P, V, E, G, cum, nz, S, X, 1 << 32)
    usage(n, P, V, TS, U)
    build(cum, U, lam, th, BIG, R, TS)
    cur = 0
    for i in range(n):
        cur += P[i * 12 + 10]
    L = np.zeros(32, np.int32)
    old = np.zeros(32 * 12, np.int32)
    mark = np.full(n, -1, np.int32)
    for it in range(its):
        s = ri(S, n)
        if V[s * 20 + 1] <= 0:
            continue
        ta = ld(P, s * 12)
        to = ld(P, s * 12 + 2)
        if ta < 0:
            ta = V[s * 20] + ri(S, ld(V, s * 20 + 1))
            to = ta + V[s * 20 + 2] + V[s * 20 + 3]
        L[0] = s
        mark[s] = it
        m = 1
        want = 2 + ri(S, 4)
        wu = ri(S, 3)
        w = 1 + ri(S, ld(V, s * 20 + 2) + 1)
        for tr in range(80):
            i = ri(S, n)
            if mark[i] == it:
                continue
            a = ld(P, i * 12)
            if a < 0:
                if wu > 0 and V[i * 20] - 1 <= ta and ta <= V[i * 20] + V[i * 20 + 1]:
                    wu -= 1
                else:
                    continue
            else:
                o = ld(P, i * 12 + 2)
                if abs(a - ta) <= w or abs(o - to) <= w or abs(a - to) < w or abs(o - ta) < w:
                    want -= 1
                else:
                    continue
            mark[i] = it
            L[m] = i
            m += 1
            if want == 0:
                break
        if ri(S, 2) == 0:
            shuffle(L, m, S)
        d = 0
        for a in range(m):
            i = ld(L, a)
            for q in range(12):
                old[a * 12 + q] = P[i * 12 + q]
            d -= P[i * 12 + 10]
            put(i, P, V, cum, TS, BIG, -1)
        for a in range(m):
            i = ld(L, a)
            best(i, P, V, E, W, G, cum, nz, rnd(S))
            put(i, P, V, cum, TS, BIG, 1)
            d += P[i * 12 + 10]
        if d <= -temp * math.log((rnd(S) + 1.0) / 2147483648.0):
            cur += d
            if cur < bc:
                bc = cur
                for q in range(n * 12):
                    B[q] = P[q]
        else:
            for a in range(m):
                i = ld(L, a)
                put(i, P, V, cum, TS, BIG, -1)
                for q in range(12):
                    P[i * 12 + q] = old[a * 12 + q]
                put(i, P, V, cum, TS, BIG, 1)
    return bc


@njit
def entries(n, V, need, pw, cs, H):
    K = pw.shape[0]
    E = np.empty(n * (4 * K + (3 * K * K // 2 if H >= 3 else 0)) + 16, np.int32)
    e = 0
    for i in range(n):
        v = i * 20
        nd = need[i]
        for h in range(2):
            V[v + 17 + h] = e
            for k in range(K):
                E[e] = int(min(cs[k] * V[v + 2 + 2 * h], 1e6) + 0.5)
                e += 1
        ks = np.searchsorted(pw, nd)
        V[v + 9] = ks
        V[v + 10] = e
        if H >= 2:
            for a in range(ks):
                f = max(a + 1, np.searchsorted(pw, nd - pw[a]))
                if f < ks:
                    E[e] = a * 16
                    E[e + 1] = f * 16 + 8
                    e += 2
        V[v + 11] = e
        if H >= 3:
            for a in range(ks):
                for b in range(a + 1, ks):
                    if 2 * pw[b] >= nd:
                        break
                    f = max(b + 1, np.searchsorted(pw, nd - pw[a] - pw[b]))
                    if f < ks and pw[b] + pw[f] < nd:
                        E[e] = a * 16
                        E[e + 1] = b * 16
                        E[e + 2] = f * 16 + 8
                        e += 3
        V[v + 12] = e
        if (ks == K and e == V[v + 10]) or H < 1:
            V[v + 1] = 0
    return E


# ---------------------------------------------------------------- belief propagation
F64 = ir.DoubleType()
DT = ir.VectorType(F64, 4)
ONEB = 1023 << 52
LSC = float(1 << 52) / math.log(2.0)
ILSC = 1.0 / LSC


class DVecT(types.Type):
    def __init__(self):
        super().__init__(name="Vec4d")


dvec = DVecT()


@register_model(DVecT)
class DVecModel(models.PrimitiveModel):
    def __init__(self, dmm, fe_type):
        super().__init__(dmm, fe_type, DT)


def _mask(m):
    return ir.Constant(ir.VectorType(I32, 4), [ir.Constant(I32, q) for q in m])


@intrinsic
def fl(tc, a, i):
    def g(c, b, sig, args):
        return b.load(_ptr(c, b, sig, args))
    return types.float64(a, types.int64), g


@intrinsic
def fs(tc, a, i, v):
    def g(c, b, sig, args):
        b.store(args[2], _ptr(c, b, sig, args))
        return c.get_dummy_value()
    return types.void(a, types.int64, types.float64), g


@intrinsic
def dld(tc, a, i):
    def g(c, b, sig, args):
        return b.load(b.bitcast(_ptr(c, b, sig, args), DT.as_pointer()), align=8)
    return dvec(a, types.int64), g


@intrinsic
def dst(tc, a, i, v):
    def g(c, b, sig, args):
        b.store(args[2], b.bitcast(_ptr(c, b, sig, args), DT.as_pointer()), align=8)
        return c.get_dummy_value()
    return types.void(a, types.int64, dvec), g


@intrinsic
def dsp(tc, x):
    def g(c, b, sig, args):
        v = b.insert_element(ir.Constant(DT, ir.Undefined), args[0], ir.Constant(I32, 0))
        return b.shuffle_vector(v, v, _mask([0, 0, 0, 0]))
    return dvec(types.float64), g


@intrinsic
def hsum(tc, x):
    def g(c, b, sig, args):
        v = b.fadd(args[0], b.shuffle_vector(args[0], args[0], _mask([2, 3, 0, 1])))
        return b.fadd(b.extract_element(v, ir.Constant(I32, 0)), b.extract_element(v, ir.Constant(I32, 1)))
    return types.float64(dvec), g


@intrinsic
def flog(tc, x):
    def g(c, b, sig, args):
        v = b.sub(b.bitcast(args[0], I64), ir.Constant(I64, ONEB))
        return b.fmul(b.sitofp(v, F64), ir.Constant(F64, ILSC))
    return types.float64(types.float64), g


@intrinsic
def fexp(tc, x):
    def g(c, b, sig, args):
        v = b.fptosi(b.fmul(args[0], ir.Constant(F64, LSC)), I64)
        return b.bitcast(b.add(v, ir.Constant(I64, ONEB)), F64)
    return types.float64(types.float64), g


@intrinsic
def gmix(tc, x, y, wx, wy):
    # weighted geometric mean, taken on the bit patterns; wx + wy = 2 ** 32
    def g(c, b, sig, args):
        LT = ir.VectorType(I64, 4)
        sh = ir.Constant(LT, [ir.Constant(I64, 32)] * 4)
        lo = ir.Constant(LT, [ir.Constant(I64, 0xFFFFFFFF)] * 4)
        out = []
        for q in range(2):
            w = b.insert_element(ir.Constant(LT, ir.Undefined), args[2 + q], ir.Constant(I32, 0))
            w = b.and_(b.shuffle_vector(w, w, _mask([0, 0, 0, 0])), lo)
            out.append(b.mul(b.lshr(b.bitcast(args[q], LT), sh), w))
        return b.bitcast(b.add(out[0], out[1]), DT)
    return dvec(dvec, dvec, types.int64, types.int64), g


def _binop(name, fn):
    def f(tc, x, y):
        def g(c, b, sig, args):
            return fn(b, args[0], args[1])
        return dvec(dvec, dvec), g
    f.__name__ = name
    f.__qualname__ = name
    return intrinsic(f)


dadd = _binop("dadd", lambda b, x, y: b.fadd(x, y))
dsub = _binop("dsub", lambda b, x, y: b.fsub(x, y))
dmul = _binop("dmul", lambda b, x, y: b.fmul(x, y))
ddiv = _binop("ddiv", lambda b, x, y: b.fdiv(x, y))
dmax = _binop("dmax", lambda b, x, y: b.select(b.fcmp_ordered('>', x, y), x, y))
ulo = _binop("ulo", lambda b, x, y: b.shuffle_vector(x, y, _mask([0, 4, 2, 6])))
uhi = _binop("uhi", lambda b, x, y: b.shuffle_vector(x, y, _mask([1, 5, 3, 7])))
plo = _binop("plo", lambda b, x, y: b.shuffle_vector(x, y, _mask([0, 1, 4, 5])))
phi = _binop("phi", lambda b, x, y: b.shuffle_vector(x, y, _mask([2, 3, 6, 7])))


# BG: 0 n, 1 rows, 2 row length, 3 first berth-class row, 4 eps, 5 window room, 6 field stride,
# 7 room for lengths, 8 longest task, 9-10 numbers of tug and berth lengths, 16.. the lengths
# Dd, per vessel (40) and stage (12; in, out, berth): 0 window start, 1 window length, 2 resources,
# 3 resource list, 4 first single, 5-7 team entries, 8 messages, 9 price offset; 36 active


@njit(_nrt=False, inline='always')
def tr4(A, o, st, a, b, c, d):
    t0 = ulo(a, b)
    t1 = uhi(a, b)
    t2 = ulo(c, d)
    t3 = uhi(c, d)
    dst(A, o, plo(t0, t2))
    dst(A, o + st, plo(t1, t3))
    dst(A, o + 2 * st, phi(t0, t2))
    dst(A, o + 3 * st, phi(t1, t3))


@njit(_nrt=False, inline='always')
def gsum(WG, GG, p, GS, zo):
    v = dmul(dadd(dadd(dld(WG, p), dld(WG, p + GS)), dld(WG, p + 2 * GS)), dld(GG, p))
    dst(WG, p + zo, dsp(0.0))
    return v


@njit(_nrt=False, error_model='numpy')
def chains(BG, WG, GG, GT, QQ, CH, gz):
    RR = ld(BG, 1)
    TB = ld(BG, 2)
    NL = ld(BG, 7)
    BL = TB + ld(BG, 8) + 8
    GS = NL * RR * TB
    zo = gz * GS
    oF = NL * TB * 4
    oB = oF + 4 * BL
    rF = oB + 4 * BL
    rB = rF + 4 * BL
    one = dsp(1.0)
    for r in range(0, RR, 4):
        nl = ld(BG, 9)
        lp = 16
        if r >= ld(BG, 3):
            nl = ld(BG, 10)
            lp = 16 + NL
        for l in range(nl):
            t = 0
            while t < TB:
                p = (l * RR + r) * TB + t
                va = gsum(WG, GG, p, GS, zo)
                vb = gsum(WG, GG, p + TB, GS, zo)
                vc = gsum(WG, GG, p + 2 * TB, GS, zo)
                vd = gsum(WG, GG, p + 3 * TB, GS, zo)
                tr4(CH, (l * TB + t) * 4, 4, va, vb, vc, vd)
                t += 4
        f = one
        bk = one
        dst(CH, oF, one)
        dst(CH, oB + 4 * TB, one)
        for t1 in range(TB):
            t2 = TB - 1 - t1
            sf = dsp(0.0)
            sb = dsp(0.0)
            for l in range(nl):
                L = ld(BG, lp + l)
                s = t1 + 1 - L
                if s >= 0:
                    sf = dadd(sf, dmul(dld(CH, (l * TB + s) * 4), dld(CH, oF + 4 * s)))
                    sb = dadd(sb, dmul(dld(CH, (l * TB + t2) * 4), dld(CH, oB + 4 * (t2 + L))))
            f = dadd(sf, dmul(f, dld(GT, r * TB + 4 * t1)))
            bk = dadd(sb, dmul(bk, dld(GT, r * TB + 4 * t2)))
            dst(CH, oF + 4 * t1 + 4, f)
            dst(CH, oB + 4 * t2, bk)
        iz = ddiv(one, f)
        if not (hsum(dadd(f, iz)) < 1e280):
            return False
        t = 0
        while t < TB:
            p = oF + 4 * t
            tr4(CH, rF + t, BL, dmul(dld(CH, p), iz), dmul(dld(CH, p + 4), iz),
                dmul(dld(CH, p + 8), iz), dmul(dld(CH, p + 12), iz))
            p = oB + 4 * t
            tr4(CH, rB + t, BL, dld(CH, p), dld(CH, p + 4), dld(CH, p + 8), dld(CH, p + 12))
            t += 4
        for l in range(nl):
            L = ld(BG, lp + l)
            for k in range(4):
                p = (l * RR + r + k) * TB
                pf = rF + k * BL
                pb = rB + k * BL + L
                t = 0
                while t < TB:
                    dst(QQ, p + t, dmul(dmul(dld(CH, pf + t), dld(CH, pb + t)), dld(GG, p + t)))
                    t += 4
    return True


@njit(_nrt=False, error_model='numpy')
def visit(grp, BG, Dd, EL, MS, WG, QQ, CF, UN, MG, PS, MU, SC, TM, SV, damp, want):
    n = ld(BG, 0)
    TB = ld(BG, 2)
    eps = ld(BG, 4)
    SW = ld(BG, 5)
    FS = ld(BG, 6)
    go = grp * ld(BG, 7) * ld(BG, 1) * TB
    pad = eps + 4
    SL = SW + 2 * pad
    one = dsp(1.0)
    zero = dsp(0.0)
    e12 = dsp(1e-12)
    e7 = dsp(fl(MU, ld(BG, 1)))
    d0 = dsp(damp)
    d1 = dsp((1.0 - damp) * fl(MU, ld(BG, 1) + 1))
    for i in range(grp, n, 3):
        if ld(Dd, i * 40 + 36) == 0:
            continue
        o = 0
        for h in range(3):
            d = i * 40 + h * 12
            lo = ld(Dd, d)
            cn = ld(Dd, d + 1)
            m = ld(Dd, d + 2)
            lp = ld(Dd, d + 3)
            ks = ld(Dd, d + 4)
            e0 = ld(Dd, d + 5)
            e1 = ld(Dd, d + 6)
            e2 = ld(Dd, d + 7)
            mo = ld(Dd, d + 8)
            qo = ld(Dd, d + 9)
            fb = (i * 3 + h) * FS
            t = 0
            while t < cn:
                s = zero
                j = m - 1
                while j >= ks:
                    r = ld(EL, lp + j)
                    q = dld(QQ, qo + r * TB + t)
                    mm = ddiv(q, dmax(dsub(one, dmul(q, dld(MS, mo + 4 * j))), e12))
                    ec = dsp(fl(CF, fb + SW + r))
                    s = dadd(s, dmul(mm, ec))
                    dst(SC, o + 8 * j, mm)
                    dst(SC, o + 8 * j + 4, ec)
                    j -= 1
                suf = zero
                while j >= 0:
                    r = ld(EL, lp + j)
                    q = dld(QQ, qo + r * TB + t)
                    mm = ddiv(q, dmax(dsub(one, dmul(q, dld(MS, mo + 4 * j))), e12))
                    ec = dsp(fl(CF, fb + SW + r))
                    x = dmul(mm, ec)
                    suf = dadd(suf, x)
                    dst(SC, o + 8 * j, mm)
                    dst(SC, o + 8 * j + 4, ec)
                    dst(TM, 16 * j, x)
                    dst(TM, 16 * j + 4, suf)
                    dst(TM, 16 * j + 8, zero)
                    dst(TM, 16 * j + 12, zero)
                    j -= 1
                e = e0
                while e < e1:
                    a = ld(EL, e)
                    f = ld(EL, e + 1)
                    xa = dld(TM, a)
                    sf = dld(TM, f + 4)
                    s = dadd(s, dmul(xa, sf))
                    dst(TM, a + 8, sf)
                    dst(TM, f + 12, dadd(dld(TM, f + 12), xa))
                    e += 2
                while e < e2:
                    a = ld(EL, e)
                    ee = ld(EL, e + 1)
                    e += 2
                    xa = dld(TM, a)
                    acc = zero
                    while e < ee:
                        b = ld(EL, e)
                        f = ld(EL, e + 1)
                        xb = dld(TM, b)
                        sf = dld(TM, f + 4)
                        acc = dadd(acc, dmul(xb, sf))
                        dst(TM, b + 8, dadd(dld(TM, b + 8), dmul(xa, sf)))
                        dst(TM, f + 12, dadd(dld(TM, f + 12), dmul(xa, xb)))
                        e += 2
                    s = dadd(s, dmul(xa, acc))
                    dst(TM, a + 8, dadd(dld(TM, a + 8), acc))
                pr = zero
                j = 0
                while j < ks:
                    pr = dadd(pr, dld(TM, 16 * j + 12))
                    dst(SC, o + 8 * j + 4, dmul(dld(SC, o + 8 * j + 4), dadd(pr, dld(TM, 16 * j + 8))))
                    j += 1
                dst(SV, h * SL + pad + lo + t, dmul(s, dld(CF, fb + lo + t)))
                o += 8 * m
                mo += 4 * m
                t += 4
        y0 = pad + ld(Dd, i * 40 + 24)
        y1 = y0 + ld(Dd, i * 40 + 25)
        zv = zero
        y = y0
        while y < y1:
            sa = zero
            so = zero
            for g in range(eps + 1):
                sa = dadd(sa, dld(SV, y - g))
                so = dadd(so, dld(SV, SL + y + g))
            bq = dld(SV, 2 * SL + y)
            fw = dmul(bq, sa)
            dst(SV, 3 * SL + y, fw)
            dst(SV, 4 * SL + y, dmul(bq, so))
            dst(SV, 5 * SL + y, dmul(sa, so))
            zv = dadd(zv, dmul(fw, so))
            y += 4
        zs = hsum(zv)
        iz = 1.0 / (zs + fl(UN, i))
        fs(PS, i, zs * iz)
        izv = dsp(iz)
        o = 0
        for h in range(3):
            d = i * 40 + h * 12
            lo = ld(Dd, d)
            cn = ld(Dd, d + 1)
            m = ld(Dd, d + 2)
            lp = ld(Dd, d + 3)
            mo = ld(Dd, d + 8)
            qo = ld(Dd, d + 9) + go
            fb = (i * 3 + h) * FS
            if want:
                for j2 in range(m):
                    dst(TM, 4 * j2, zero)
            t = 0
            while t < cn:
                y = pad + lo + t
                out = zero
                if h == 0:
                    for g in range(eps + 1):
                        out = dadd(out, dld(SV, 4 * SL + y + g))
                elif h == 1:
                    for g in range(eps + 1):
                        out = dadd(out, dld(SV, 3 * SL + y - g))
                else:
                    out = dld(SV, 5 * SL + y)
                out = dmul(out, izv)
                if want:
                    dst(MG, fb + lo + t, dmul(out, dld(SV, h * SL + y)))
                dst(SV, h * SL + y, zero)
                co = dmul(out, dld(CF, fb + lo + t))
                j = 0
                while j < m:
                    r = ld(EL, lp + j)
                    cv = dmul(co, dld(SC, o + 8 * j + 4))
                    pv = dmul(cv, dld(SC, o + 8 * j))
                    wv = ddiv(cv, dmax(dsub(dsp(fl(MU, r)), pv), e7))
                    wv = dadd(dmul(wv, d1), dmul(d0, dld(MS, mo + 4 * j)))
                    dst(MS, mo + 4 * j, wv)
                    p = qo + r * TB + t
                    dst(WG, p, dadd(dld(WG, p), wv))
                    if want:
                        dst(TM, 4 * j, dadd(dld(TM, 4 * j), pv))
                    j += 1
                o += 8 * m
                mo += 4 * m
                t += 4
            if want:
                for j2 in range(m):
                    fs(MG, fb + SW + ld(EL, lp + j2), hsum(dld(TM, 4 * j2)))
        y = y0
        while y < y1:
            dst(SV, 3 * SL + y, zero)
            dst(SV, 4 * SL + y, zero)
            y += 4


@njit(_nrt=False)
def bpsweeps(ns, first, damp, BG, Dd, EL, MS, WG, QQ, CF, UN, MG, PS, MU, SC, TM, SV, GG, GT, CH):
    for it in range(ns):
        fresh = first > 0 and it == 0
        dm = 0.0 if fresh else damp
        for g in range(3):
            visit(g, BG, Dd, EL, MS, WG, QQ, CF, UN, MG, PS, MU, SC, TM, SV, dm, it == ns - 1)
            if g == 2 or not fresh:
                if not chains(BG, WG, GG, GT, QQ, CH, (g + 1) % 3):
                    return False
    return True


@njit(_nrt=False, error_model='numpy')
def reinf(BG, Dd, EL, MG, PS, HF, BI, C0, CF, HS, U0, UN, ka, kb, kt, ku, dl, kc):
    n = ld(BG, 0)
    SW = ld(BG, 5)
    FS = ld(BG, 6)
    unc = 0.0
    tot = 1e-9
    for i in range(n):
        if ld(Dd, i * 40 + 36) == 0:
            continue
        ps = fl(PS, i)
        ip = 1.0 / (ps + 1e-200)
        tot += ps
        hs = ka * fl(HS, i) + ku * (flog(ps + dl) - flog(abs(1.0 - ps) + dl))
        hs = min(20.0, max(-20.0, hs))
        fs(HS, i, hs)
        fs(UN, i, fl(U0, i) * fexp(-hs))
        for h in range(3):
            d = i * 40 + h * 12
            fb = (i * 3 + h) * FS
            p0 = fb + ld(Dd, d)
            p1 = p0 + ld(Dd, d + 1)
            mean = 0.0
            for p in range(p0, p1):
                x = fl(MG, p) * ip
                mean += x * flog(x + dl)
            for p in range(p0, p1):
                v = ka * fl(HF, p) + kt * (flog(fl(MG, p) * ip + dl) - mean)
                v = min(10.0, max(-14.0, v))
                fs(HF, p, v)
                fs(CF, p, fl(C0, p) * fexp(v + fl(BI, p)))
            p0 = ld(Dd, d + 3)
            p1 = p0 + ld(Dd, d + 2)
            mean = 0.0
            sx = 1e-9
            for e in range(p0, p1):
                y = fl(MG, fb + SW + ld(EL, e))
                x = y * ip
                mean += x * flog(x + dl)
                sx += x
                if h < 2:
                    unc += y * (1.0 - y)
            mean /= sx
            kr = kb if h < 2 else kb * kc
            for e in range(p0, p1):
                q = fb + SW + ld(EL, e)
                v = ka * fl(HF, q) + kr * (flog(fl(MG, q) * ip + dl) - mean)
                v = min(10.0, max(-20.0, v))
                fs(HF, q, v)
                fs(CF, q, fl(C0, q) * fexp(v + fl(BI, q)))
    return unc / (2.0 * tot)


@njit
def layout(BG, V, WN, QB, c0, c1, pw, H, MA, PA, thr, Dd):
    n = ld(BG, 0)
    SW = ld(BG, 5)
    FS = ld(BG, 6)
    K = pw.shape[0]
    EL = np.empty(n * (2 * (5 * K + (K * K if H >= 3 else 0)) + c1 + 8), np.int32)
    e = 0
    mo = 0
    for i in range(n):
        Dd[i * 40 + 36] = 0
        if V[i * 20 + 1] <= 0 or not (PA[i] >= 2 * thr):
            continue
        th = thr * math.sqrt(PA[i])
        nd = ld(V, i * 20 + 19)
        good = 1
        for h in range(3):
            d = i * 40 + h * 12
            fb = (i * 3 + h) * FS
            wn = WN[i * 3 + h]
            lo = 0
            hi = wn - 1
            while lo < hi and MA[fb + lo] < th:
                lo += 1
            while lo < hi and MA[fb + hi] < th:
                hi -= 1
            cn = (hi - lo + 4) // 4 * 4
            lo = max(0, min(lo - (cn - (hi - lo + 1)) // 2, wn - cn))
            lp = e
            ks = 0
            r0 = c0[i] if h == 2 else 0
            r1 = c1 if h == 2 else K
            for r in range(r0, r1):
                if MA[fb + SW + r] >= th:
                    EL[e] = r
                    e += 1
                    if h < 2 and pw[r] < nd:
                        ks += 1
            m = e - lp
            if m == 0:
                good = 0
            Dd[d] = lo
            Dd[d + 1] = cn
            Dd[d + 2] = m
            Dd[d + 3] = lp
            Dd[d + 4] = ks
            Dd[d + 5] = e
            if H >= 2:
                f = ks
                for a in range(ks):
                    while f > 0 and pw[EL[lp + f - 1]] + pw[EL[lp + a]] >= nd:
                        f -= 1
                    g = max(f, a + 1)
                    if g < ks:
                        EL[e] = a * 16
                        EL[e + 1] = g * 16
                        e += 2
            Dd[d + 6] = e
            if H >= 3:
                for a in range(ks):
                    es = e
                    e += 2
                    f = ks
                    pa = pw[EL[lp + a]]
                    for b in range(a + 1, ks):
                        pb = pw[EL[lp + b]]
                        if 2 * pb >= nd:
                            break
                        while f > 0 and pw[EL[lp + f - 1]] + pa + pb >= nd:
                            f -= 1
                        g = max(f, b + 1)
                        if g < ks and pb + pw[EL[lp + g]] < nd:
                            EL[e] = b * 16
                            EL[e + 1] = g * 16
                            e += 2
                    if e == es + 2:
                        e = es
                    else:
                        EL[es] = a * 16
                        EL[es + 1] = e
            Dd[d + 7] = e
            Dd[d + 8] = mo
            Dd[d + 9] = QB[i * 3 + h] + lo
            mo += cn * m
        Dd[i * 40 + 36] = good
    return EL[:e + 1].copy(), mo


@njit(_nrt=False)
def amax(MG, fb, lo, hi):
    b = lo
    for t in range(lo + 1, hi):
        if fl(MG, fb + t) > fl(MG, fb + b):
            b = t
    return b


@njit
def decode(BG, V, E, WN, c0, c1, bcl, pw, H, MG, PS, P):
    n = ld(BG, 0)
    eps = ld(BG, 4)
    SW = ld(BG, 5)
    FS = ld(BG, 6)
    K = pw.shape[0]
    J = bcl.shape[0]
    hm = min(H, 3)
    last = 0
    for i in range(n):
        p = i * 12
        v = i * 20
        for q in range(10):
            P[p + q] = -1
        P[p + 10] = V[v + 13]
        if V[v + 1] <= 0 or not (PS[i] > 0.5):
            continue
        fb = i * 3 * FS
        x = amax(MG, fb, np.int64(0), WN[i * 3])
        y = amax(MG, fb + 2 * FS, x, min(x + eps + 1, WN[i * 3 + 2]))
        z = amax(MG, fb + FS, y, min(y + eps + 1, WN[i * 3 + 1]))
        a = ld(V, v) + x
        b = ld(V, v) + ld(V, v + 2) + y
        o = ld(V, v) + ld(V, v + 2) + ld(V, v + 3) + z
        c = ld(V, v + 14) * (o + ld(V, v + 4) - a) + ld(V, v + 15) * abs(a - ld(V, v + 16))
        good = True
        for h in range(2):
            rem = ld(V, v + 19)
            s = p + 4 + 3 * h
            for q in range(hm):
                bk = -1
                bv = -1.0
                for k in range(K):
                    if k == P[s] or k == P[s + 1] or (q == hm - 1 and pw[k] < rem):
                        continue
                    if MG[fb + h * FS + SW + k] > bv:
                        bv = MG[fb + h * FS + SW + k]
                        bk = k
                if bk < 0:
                    good = False
                    break
                P[s + q] = bk
                c += ld(E, ld(V, v + 17 + h) + bk)
                rem -= pw[bk]
                if rem <= 0:
                    break
        if good:
            P[p] = a
            P[p + 1] = b
            P[p + 2] = o
            P[p + 10] = c
            last = max(last, b)
    free = np.zeros(J, np.int64)
    seq = np.zeros(n, np.int64)
    asg = np.zeros(n, np.int64)
    m = 0
    for t in range(last + 1):
        for smin in range(2):
            for i in range(n):
                if P[i * 12] >= 0 and P[i * 12 + 1] == t and (c0[i] == bcl[J - 1]) == (smin == 0):
                    seq[m] = i
                    m += 1
    bvio = 1 << 30
    for tr in range(12):
        free[:] = 0
        vio = 0
        slope = 0.0 if tr == 0 else np.random.random() * 15.0 / J
        for e in range(m):
            i = seq[e]
            t0 = ld(P, i * 12 + 1)
            bj = J - 1
            bs = 1e18
            for j in range(ld(V, i * 20 + 8) - K, J):
                sco = max(0, free[j] - t0) * 100.0 + slope * j
                if sco < bs:
                    sco -= flog(min(1.0, MG[(i * 3 + 2) * FS + SW + bcl[j]]) + 0.02) - 0.03
                    if tr > 0:
                        sco += np.random.random()
                    if sco < bs:
                        bs = sco
                        bj = j
            asg[e] = bj
            vio += min(max(0, free[bj] - t0), ld(V, i * 20 + 3))
            free[bj] = max(free[bj], t0 + ld(V, i * 20 + 3))
            if vio >= bvio:
                break
        if vio < bvio:
            bvio = vio
            for e in range(m):
                P[seq[e] * 12 + 3] = K + asg[e]
            if vio == 0:
                break


@njit(_nrt=False)
def own_set(i, P, V, own, TS, val):
    p = i * 12
    if ld(P, p) < 0:
        return
    for sl in range(3, 10):
        r = ld(P, p + sl)
        if r < 0:
            continue
        s = r * TS + ld(P, p + (1 if sl == 3 else (0 if sl < 7 else 2)))
        for t in range(s, s + ld(V, i * 20 + (3 if sl == 3 else (5 if sl < 7 else 6)))):
            own[t] = val


@njit
def eject(its, n, P, B, bc, V, E, W, G, cum, ch, nz, U, lam, S, th, rho, temp, dep, slack):
    R = ld(G, 1)
    TS = ld(G, 2)
    usage(n, P, V, TS, U)
    build(cum, U, lam, th, rho, R, TS)
    build(ch, U, lam, min(th, 1), BIG, R, TS)
    own = np.full(R * TS, -1, np.int32)
    mark = np.full(n, -1, np.int32)
    L = np.zeros(n + 1, np.int32)
    old = np.zeros(n * 12 + 12, np.int32)
    none = np.int64(-1)
    cur = 0
    for i in range(n):
        cur += P[i * 12 + 10]
        own_set(i, P, V, own, TS, i)
    for it in range(its):
        s = ri(S, n)
        if V[s * 20 + 1] <= 0:
            continue
        thr = -temp * math.log((rnd(S) + 1.0) / 2147483648.0)
        L[0] = s
        mark[s] = it
        for q in range(12):
            old[q] = P[s * 12 + q]
        put(s, P, V, cum, TS, rho, -1)
        put(s, P, V, ch, TS, BIG, -1)
        own_set(s, P, V, own, TS, none)
        m = 1
        head = 0
        d = 0
        while head < m:
            i = ld(L, head)
            oc = ld(old, head * 12 + 10)
            soft = True
            if head > 0:
                best(i, P, V, E, W, G, ch, nz, rnd(S))
                dc = ld(P, i * 12 + 10) - oc
                if m >= dep or (d + dc <= thr if head == m - 1 else dc <= rho):
                    soft = False
            if soft:
                tk = -1
                ts = 0
                tl = 0
                if head == 0 and old[0] >= 0:
                    h = ri(S, 2)
                    tk = ld(old, 4 + 3 * h)
                    ts = ld(old, 2 * h)
                    tl = ld(V, i * 20 + 5 + h)
                    addrow(cum, tk, TS, ts, tl, 4 * rho, 1)
                best(i, P, V, E, W, G, cum, nz, rnd(S))
                if tk >= 0:
                    addrow(cum, tk, TS, ts, tl, 4 * rho, -1)
                if P[i * 12] >= 0:
                    for sl in range(3, 10):
                        r = ld(P, i * 12 + sl)
                        if r < 0:
                            continue
                        s0 = r * TS + ld(P, i * 12 + (1 if sl == 3 else (0 if sl < 7 else 2)))
                        for t in range(s0, s0 + ld(V, i * 20 + (3 if sl == 3 else (5 if sl < 7 else 6)))):
                            j = ld(own, t)
                            if j >= 0 and mark[j] != it:
                                mark[j] = it
                                L[m] = j
                                for q in range(12):
                                    old[m * 12 + q] = P[j * 12 + q]
                                m += 1
                                put(j, P, V, cum, TS, rho, -1)
                                put(j, P, V, ch, TS, BIG, -1)
                                own_set(j, P, V, own, TS, none)
            put(i, P, V, cum, TS, BIG, 1)
            put(i, P, V, ch, TS, BIG, 1)
            d += ld(P, i * 12 + 10) - oc
            head += 1
            if d > thr + slack or m - head > 4:
                break
        if head == m and d <= thr:
            for a in range(m):
                i = ld(L, a)
                put(i, P, V, cum, TS, BIG - rho, -1)
                own_set(i, P, V, own, TS, i)
            cur += d
            if cur < bc:
                bc = cur
                for q in range(n * 12):
                    B[q] = P[q]
        else:
            for a in range(m):
                i = ld(L, a)
                if a < head:
                    put(i, P, V, cum, TS, BIG, -1)
                    put(i, P, V, ch, TS, BIG, -1)
                for q in range(12):
                    P[i * 12 + q] = old[a * 12 + q]
                put(i, P, V, cum, TS, rho, 1)
                put(i, P, V, ch, TS, BIG, 1)
                own_set(i, P, V, own, TS, i)
    return bc


def ald(m):
    a = np.zeros(m + 16)
    o = (-a.ctypes.data % 64) // 8
    return a[o:o + m]


class BP:
    def __init__(s, n, K, V, E, eps, TS, pw, caps, H, cs, price):
        s.n, s.K, s.V, s.E, s.pw, s.H = n, K, V, E, pw, H
        v = s.v = V.reshape(n, 20).astype(np.int64)
        uc, inv, mult = np.unique(caps, return_inverse=True, return_counts=True)
        K4 = (K + 3) // 4 * 4
        s.c1 = K4 + len(uc)
        RR = s.RR = (s.c1 + 3) // 4 * 4
        TB = s.TB = TS + 4
        s.bcl = (K4 + inv).astype(np.int64)
        s.c0 = s.bcl[np.minimum(v[:, 8] - K, len(caps) - 1)]
        ok = v[:, 1] > 0
        Ls = np.maximum(v[:, [5, 6, 3]], 1)
        lt, lb = np.unique(Ls[ok, :2]), np.unique(Ls[ok, 2])
        NL = max(len(lt), len(lb))
        LM = int(max(lt[-1], lb[-1]))
        WN = np.stack([v[:, 1], np.minimum(v[:, 1] + 2 * eps, v[:, 7] + 1),
                       np.minimum(v[:, 1] + eps, v[:, 7] + 1)], 1) * ok[:, None]
        SW = s.SW = (int(WN.max()) + 3) // 4 * 4
        FS = s.FS = SW + RR
        s.tb = np.stack([v[:, 0], v[:, 0] + v[:, 2] + v[:, 3], v[:, 0] + v[:, 2]], 1)
        li = np.stack([np.searchsorted(lt, Ls[:, 0]), np.searchsorted(lt, Ls[:, 1]),
                       np.searchsorted(lb, Ls[:, 2])], 1)
        s.QB = np.ascontiguousarray(li * RR * TB + s.tb, np.int64).ravel()
        s.WN = np.ascontiguousarray(WN, np.int64).ravel()
        BG = s.BG = np.zeros(16 + 2 * NL, np.int32)
        BG[:11] = [n, RR, TB, K4, eps, SW, FS, NL, LM, len(lt), len(lb)]
        BG[16:16 + len(lt)] = lt
        BG[16 + NL:16 + NL + len(lb)] = lb
        s.MU = np.ones(RR + 2)
        s.kc = 1.0
        s.MU[K4:s.c1] = mult
        pr = s.pr = np.zeros((RR, TB))
        pr[:K, :TS] = price[:K]
        for c in range(len(uc)):
            pr[K4 + c, :TS] = price[K:][inv == c].mean(0)
        cp = np.zeros((RR, TB + 1))
        cp[:, 1:] = np.cumsum(pr, 1)
        s.ip = np.zeros((NL, RR, TB))
        ar = np.arange(TB)
        for l, L in enumerate(lt):
            s.ip[l, :K4] = cp[:K4, np.minimum(ar + L, TB)] - cp[:K4, :TB]
        for l, L in enumerate(lb):
            s.ip[l, K4:] = cp[K4:, np.minimum(ar + L, TB)] - cp[K4:, :TB]
        s.pen = v[:, 13].astype(float)
        x = np.arange(SW)[None, :]
        wt = v[:, 14:15]
        half = 0.5 * wt * (v[:, 2:3] + v[:, 3:4] + v[:, 4:5]) - 0.25 * s.pen[:, None]
        co = np.zeros((n, 3, FS))
        co[:, 0, :SW] = half - wt * (x - v[:, 1:2] // 2) + v[:, 15:16] * np.abs(v[:, 0:1] + x - v[:, 16:17])
        co[:, 1, :SW] = half + wt * (x - v[:, 1:2] // 2)
        co[:, 0, SW:SW + K] = v[:, 2:3] * cs[None, :]
        co[:, 1, SW:SW + K] = v[:, 4:5] * cs[None, :]
        s.co = co.ravel()
        mk = np.ones((n, 3, FS))
        mk[:, :, :SW] = np.arange(SW)[None, None, :] < WN[:, :, None]
        mk[:, 2, SW:] = s.MU[:RR]
        s.mk = mk.ravel()
        NF = s.NF = n * 3 * FS
        s.WG, s.QQ = ald(3 * NL * RR * TB), ald(NL * RR * TB)
        s.CF, s.MG, s.HF, s.BI = ald(NF), ald(NF), ald(NF), ald(NF)
        s.UN, s.PS, s.HS = ald(n), ald(n), ald(n)
        s.SC = ald(6 * (SW + 4) * RR)
        s.TM = ald(16 * RR + 16)
        s.SV = ald(6 * (SW + 2 * eps + 8) + 16)
        s.CH = ald(4 * NL * TB + 16 * (TB + LM + 8) + 16)
        s.pool = np.random.random(NF + 4096) * 3.4 - 1.7

    def go(s, ns, first, damp):
        return bpsweeps(ns, first, damp, s.BG, s.Dd, s.EL, s.MS, s.WG, s.QQ, s.CF, s.UN, s.MG, s.PS,
                        s.MU, s.SC, s.TM, s.SV, s.GG, s.GT, s.CH)

    def push(s, ka, kb, kt, ku, dl):
        return reinf(s.BG, s.Dd, s.EL, s.MG, s.PS, s.HF, s.BI, s.C0, s.CF, s.HS, s.U1, s.UN,
                     float(ka), float(kb), float(kt), float(ku), float(dl), float(s.kc))

    def lay(s, MA, PA, thr):
        s.Dd = np.zeros(s.n * 40, np.int32)
        s.EL, mo = layout(s.BG, s.V, s.WN, s.QB, s.c0, s.c1, s.pw, s.H, MA, PA, thr, s.Dd)
        s.MS = ald(mo + 8)
        s.WG[:] = 0
        s.MG[:] = 0
        s.PS[:] = 0
        return mo

    def base(s, tau, n1, n2, thr, stop):
        t0 = time.perf_counter()
        T = max(tau * s.pen.mean(), s.pen.max() / 700)
        s.GG = ald(len(s.QQ))
        s.GG[:] = np.exp(-np.minimum(s.ip.ravel() / T, 600))
        s.GT = ald(s.RR * s.TB)
        s.GT[:] = np.exp(-s.pr / T).reshape(-1, 4, s.TB).transpose(0, 2, 1).ravel()
        s.C0 = np.exp(np.clip(-s.co / T, -400, 300)) * s.mk
        s.U0 = np.exp(-0.5 * s.pen / T)
        s.CF[:] = s.C0
        s.UN[:] = s.U0
        s.QQ[:] = s.GG
        s.MU[s.RR:] = (1e-7, 1.0)
        m0 = s.lay(np.ones(s.NF), np.ones(s.n), thr)
        MA, PA, c = np.zeros(s.NF), np.zeros(s.n), 0
        tr = []
        for q in range(n1):
            if not s.go(5, int(q == 0), 0.35) or time.perf_counter() > stop:
                return None
            if q % 3 == 0:
                tr.append(round(float(s.PS.sum()), 1))
            if q >= n1 // 2:
                MA += s.MG
                PA += s.PS
                c += 1
        t1 = time.perf_counter()
        m1 = s.lay(MA / c, PA / c, thr)
        if not s.go(n2, 1, 0.35):
            return None
        old = s.MG.copy()
        if not s.go(1, 0, 0.35):
            return None
        if s.n > 20:
            print("base", tau, tr, "%.1f d%.4f" % (s.PS.sum(), np.abs(old - s.MG).sum() / s.n), m0, m1,
                  "ms %.0f %.0f" % (1e3 * (t1 - t0), 1e3 * (time.perf_counter() - t1)))
        return (s.Dd, s.EL, s.MS, s.GG, s.GT, s.C0, s.U0, s.MS.copy(), s.WG.copy(), s.QQ.copy(),
                MA / c, PA / c, float(np.abs(old - s.MG).sum()) / s.n)

    def feats(s, g, mask):
        # flat field indices of a solution's tow times, tugs and berth choices
        ix = np.nonzero(mask)[0]
        g = g[ix].astype(np.int64)
        fb = ix * (3 * s.FS)
        tm, tg = [], []
        for h in range(2):
            tm.append(fb + h * s.FS + g[:, 2 * h] - s.tb[ix, h])
            k = g[:, 4 + 3 * h:7 + 3 * h]
            tg.append((k + (fb + h * s.FS + s.SW)[:, None])[k >= 0])
        be = [fb + 2 * s.FS + g[:, 1] - s.tb[ix, 2], fb + 2 * s.FS + s.SW + s.bcl[g[:, 3] - s.K]]
        return np.concatenate(tm), np.concatenate(tg), np.concatenate(be)

    def fix(s, keep):
        s.Dd = s.Dd.copy()
        s.Dd[36::40] *= keep.astype(np.int32)
        s.PS[~keep] = 0
        s.U1 = s.U1 * math.exp(-12.0)

    def run(s, st, N, mode, dl, damp, kap, fx, count, guide, gb, gs, region, stop, P, judge):
        # fx: 0 free served set, 1 the likeliest `count` vessels, 2 the guide's set
        rt = 0.2
        rs = 0.7
        sig = 0.1
        s.kc = 0.5
        s.MU[s.RR:] = (1e-8, 1.0 + 0.01 * kap)
        s.Dd, s.EL, s.MS, s.GG, s.GT, s.C0, s.U0 = st[:7]
        s.MS[:] = st[7]
        s.WG[:] = st[8]
        s.QQ[:] = st[9]
        s.MG[:] = 0
        s.PS[:] = 0
        s.HF[:] = 0
        s.HS[:] = 0
        o = np.random.randint(4096)
        np.multiply(s.pool[o:o + s.NF], sig, out=s.BI)
        s.U1 = s.U0
        if gb > 0:
            g = guide.reshape(s.n, 12)
            sv = g[:, 0] >= 0
            s.U1 = s.U0 * np.exp(np.where(sv, -gs, gs))
            MA = st[10].copy()
            MA[np.concatenate(s.feats(g, sv))] = 1.0
            s.lay(MA, np.maximum(st[11], 0.003 * sv), 1e-3)
            if region is not None:
                sv = sv & (np.abs(g[:, 0] - region[0]) > region[1]) & (np.abs(g[:, 2] - region[0]) > region[1])
            tm, tg, _ = s.feats(g, sv)
            s.BI[tm] += 0.5 * gb
            s.BI[tg] += gb
            ix = np.concatenate([tm, tg])
            s.BI[ix] += 0.2 * np.maximum(0.0, np.log(0.005 / (st[10][ix] + 2e-5)))
            if s.mate is not None:
                g2 = s.mate.reshape(s.n, 12)
                tm, tg, _ = s.feats(g2, g2[:, 0] >= 0)
                s.BI[tm] += 0.3 * gb
                s.BI[tg] += 0.6 * gb
        if fx == 2:
            s.fix(guide[0::12] >= 0)
        else:
            s.U1 = s.U1 * np.exp(0.4 * np.random.randn(s.n))
        s.push(0, 0, 0, 0, dl)
        c = 0
        unc = 1.0
        res = None
        c3, p3, late = 0, 0.0, 0
        while c < 1.6 * N and time.perf_counter() < stop:
            if not s.go(3, int(c == 0 and gb > 0), damp):
                c = -c
                break
            c += 3
            f = c / N
            if mode == 0:
                ka = 1.0
                kb = 3 * 5.0 * f / N * (1 + 3 * dl)
            else:
                ka = 0.6
                kb = 0.4 * (0.15 + 0.85 * f) * (1 + 6 * dl)
            ku = kb * rs
            if fx == 1 and c < 24:
                ku = 1.35 - ka
            if fx == 1 and c == 24:
                keep = np.zeros(s.n, np.bool_)
                keep[np.argsort(-s.PS)[:count]] = True
                s.fix(keep)
            unc = s.push(ka, kb, kb * rt, ku, dl)
            if not (unc >= -1.0):
                break
            if c3 == 0 and unc < 0.3:
                c3, p3 = c, float(s.PS.sum())
            if unc < 0.05:
                late += 3
            if unc < 0.14 and c % 9 == 0:
                s.plan(P)
                r = judge()
                if res is None or r[0] < res[0][0]:
                    res = (r, P.copy(), c)
                if (r[1] + r[2] == 0 and unc < 0.08) or late > 12:
                    break
        if res is None:
            s.plan(P)
            res = (judge(), P.copy(), c)
        P[:] = res[1]
        return res[0], (c3, p3, res[2], c)

    def plan(s, P):
        decode(s.BG, s.V, s.E, s.WN, s.c0, s.c1, s.bcl, s.pw, s.H, s.MG, s.PS, P)


def al(m):
    a = np.zeros(m + 16, np.int32)
    o = (-a.ctypes.data % 64) // 4
    return a[o:o + m]


def solve(instance, tools, time_limit_s):
    clock = time.perf_counter
    t0 = clock()
    I = instance
    n, J, K, T = I["vessel_num"], I["berth_num"], I["tugboat_num"], I["time_periods"]
    sol = {"vessel_assignments": {i: None for i in range(n)},
           "inbound_tugboats": {i: [] for i in range(n)},
           "outbound_tugboats": {i: [] for i in range(n)}}
    if n == 0 or J == 0 or K == 0:
        return sol

    def A(k):
        return np.array(I[k], np.int64)

    def F(k):
        return np.array(I[k], np.float64)

    w1, w2, w3, w4 = I["objective_weights"]
    alpha = F("vessel_priority_weights")
    pen = w1 * I["penalty_parameter"] * alpha
    if pen.max() <= 0:
        return sol
    sc = 100000.0 / pen.max()
    tord = np.argsort(A("tugboat_horsepower"), kind="stable")
    bord = np.argsort(A("berth_capacities"), kind="stable")
    eps = min(int(I["time_constraint_tolerance"]), T)
    eta = A("vessel_etas")
    tin, tout, D = A("vessel_inbound_service_times"), A("vessel_outbound_service_times"), A("vessel_durations")
    start = I["horizon_rule"] == "start"
    alo = np.maximum(eta - A("vessel_early_limits"), 1 if start else 0)
    omax = np.full(n, T) if start else T - tout
    ahi = np.minimum(eta + A("vessel_late_limits"), omax - tin - D)
    na = np.maximum(ahi - alo + 1, 0)
    j0 = np.searchsorted(A("berth_capacities")[bord], A("vessel_sizes"))
    na[j0 >= J] = 0
    Li = tin + I["inbound_preparation_time"]
    Lo = tout + I["outbound_preparation_time"]
    V = np.zeros((n, 20), np.int32)
    for q, x in enumerate([alo, na, tin, D, tout, Li, Lo, omax - tin - D - alo, j0 + K]):
        V[:, q] = x
    V[:, 13] = np.rint(pen * sc)
    V[:, 14] = np.rint(np.minimum(w2 * alpha * F("vessel_waiting_costs") * sc, 2e5))
    V[:, 15] = np.rint(np.minimum(w3 * alpha * F("vessel_jit_costs") * sc, 2e5))
    V[:, 16] = eta
    V[:, 19] = A("vessel_horsepower_requirements")
    P = np.full((n, 12), -1, np.int32)
    P[:, 10] = V[:, 13]
    P = P.ravel()
    V = V.ravel()
    E = entries(n, V, A("vessel_horsepower_requirements"), A("tugboat_horsepower")[tord],
                F("tugboat_costs")[tord] * w4 * sc, int(I["max_tugboats_per_service"]))
    ok = na > 0
    if not ok.any():
        return sol
    tm = int(np.maximum(ahi + Li, np.minimum(omax, ahi + tin + D + 2 * eps) + Lo)[ok].max())
    TS = (tm + 8) // 8 * 8
    R = K + J
    NC = (int(na.max()) + 2 * eps + 7) // 8
    SG = (NC + eps // 8 + 3) * 8
    CS = K * 16
    G = np.array([K, R, TS, eps, SG, CS, NC, 0] + sorted(I["tugboat_horsepower"])
                 + sorted(I["berth_capacities"]), np.int32)
    X = np.zeros(R * 65 + 128, np.int64)
    W = al(5 * SG + 2 * NC * CS + 32)
    cum = al(2 * R * TS + 64)
    U = al(R * TS)
    U2 = al(R * TS)
    lam = al(2 * R * TS)
    NZ = 2048 + 8 * K + 16
    zz = al(NZ)
    nz = al(NZ)
    pnz = al(NZ)
    gum = -np.random.gumbel(size=NZ) + 0.577
    order = np.arange(n, dtype=np.int32)
    skip = al(n)
    S = np.array([np.random.randint(1, 1 << 30)], np.int64)
    Q = P.copy()
    B = P.copy()
    bc = int(P[10::12].sum())
    u = 0.77 * float(pen.mean()) * sc / max(1.0, float((1.3 * (Li + Lo) + D).mean()))
    end = t0 + time_limit_s * 0.97 - 0.02
    tot = end - clock()

    for q in range(30):
        st = int(16 * u * 0.1 * 0.92 ** q)
        sweeps(10, n, P, V, E, W, G, cum, zz, U, lam, order, skip, S, int(0.15 * u), st, st, X, 0,
               0, 6, 0, zz, 0)
    lam0, P0, U0 = lam.copy(), P.copy(), U.copy()
    print("u", u / sc, "init", clock() - t0)

    def polish(Z, zc, dur, temp, th):
        P[:] = Z
        ts = clock()
        cnt = 0
        while True:
            f = (clock() - ts) / max(dur, 1e-9)
            if cnt % 8 == 0:
                nz[:] = gum * (u * 0.25 * temp * max(0.05, 1 - f))
            zc = lns(100, n, P, Z, zc, V, E, W, G, cum, nz, U2, lam0, S, th * (cnt % 3),
                     u * temp * max(0.05, 1 - f), X)
            cnt += 1
            if f >= 1:
                return zc

    def export():
        va, ti, to = {}, {}, {}
        for i, p in enumerate(B.reshape(n, 12).tolist()):
            va[i], ti[i], to[i] = None, [], []
            if p[0] >= 0:
                if p[0] + Li[i] > p[2] and any(k >= 0 and k in p[7:10] for k in p[4:7]):
                    continue
                va[i] = [int(bord[p[3] - K]), p[1]]
                ti[i] = [[int(tord[k]), p[0]] for k in p[4:7] if k >= 0]
                to[i] = [[int(tord[k]), p[2]] for k in p[7:10] if k >= 0]
        return {"vessel_assignments": va, "inbound_tugboats": ti, "outbound_tugboats": to}

    tsw = min(max(1.6 * (clock() - end + tot) / 300, 1e-6), 0.01)
    cells = max(1.0, float((1.3 * (Li + Lo) + D).mean()))
    u *= min(1.5, max(0.4, (cells / 18.5) ** 0.75))
    Z0 = B.copy()
    zc0 = bc
    stop = end - 0.03 * tot
    ru = np.random.uniform
    baseP, basel = P0.copy(), lam0.copy()
    lsum = np.zeros(len(lam))
    lcnt = 0
    cyc = 0
    NN = R * TS

    def retain(bonus):
        V2 = V.copy()
        V2[13::20] = V[13::20] * np.where(P[0::12] >= 0, 1 + bonus, 1 - 0.4 * bonus)
        return V2

    def quench(r0, idle, steps):
        V2 = retain(pick(0.1, 0.25, 0.45) if cyc else 0.1)
        usage(n, P, V, TS, U)
        v0 = int(np.maximum(U - 1, 0).sum())
        lam[:NN] = np.maximum(0, lam0[:NN] - 4 * r0 * u) * np.where(U == 0, idle, 1.0)
        lam[NN:] = 0
        skip[:] = 0
        c0 = zc = repair(n, P, Q, V, E, W, G, cum, zz, U, lam, order, S)
        Z, zl = Q.copy(), lam.copy()
        nz[:] = gum * (u * 0.012)
        pnz[:] = gum * (u * 0.018)
        calm = 0
        for q in range(steps):
            if clock() > stop:
                break
            f = (q + 1) / steps
            boost = 1 + 5 * max(0.0, f - 0.8)
            rho = u * r0 * 1.8 ** f * boost
            up = 16 * u * r0 * 0.035 * (1 + 0.6 * f) * boost
            vi = sweeps(10, n, P, V2 if f < 0.95 else V, E, W, G, cum, nz, U, lam, order, skip, S, int(rho), int(up),
                        int(up * 1.3), X, 3 * R, int(16 * u * 0.1 * (0.2 + 0.8 * f)), 7,
                        int(rho * 1.6), pnz, zc)
            calm = calm + 1 if vi == 0 else 0
            if vi > 12 and f < 0.8:
                continue
            c = repair(n, P, Q, V, E, W, G, cum, zz, U, lam, order, S)
            if c < zc:
                zc = c
                Z[:] = Q
                zl[:] = lam
            if calm >= 3:
                break
        return Z, zc, zl, v0, c0

    def pick(*a):
        return a[np.random.randint(len(a))]

    price = lam0[:NN].reshape(R, TS) / 16.0
    price = price + np.minimum(price, 0.05 * u)
    bps = [BP(n, K, V, E, eps, TS, A("tugboat_horsepower")[tord], cp,
              int(I["max_tugboats_per_service"]), F("tugboat_costs")[tord] * w4 * sc, price)
           for cp in (A("berth_capacities")[bord],)]
    bstop = end - 0.15 * tot
    vcost = 1.1 * float(pen.mean()) * sc / cells
    ch = al(R * TS + 64)

    def judge():
        usage(n, P, V, TS, U)
        ov = np.maximum(U - 1, 0)
        vt, vb = int(ov[:K * TS].sum()), int(ov[K * TS:].sum())
        c = int(P[10::12].sum())
        return c + vcost * (vt + 0.5 * vb), vt, vb, int((P[0::12] >= 0).sum()), c

    est = {}

    def chain(Z, zc, dur, temp):
        P[:] = Z
        ts = clock()
        while True:
            f = (clock() - ts) / max(dur, 1e-9)
            tp = u * temp * max(0.05, 1 - f)
            nz[:] = gum * (0.25 * tp + 0.004 * u)
            key = (pick(3, 7, 7), pick(0.25, 0.35, 0.45), pick(12, 16))
            z = eject(60, n, P, Z, zc, V, E, W, G, cum, ch, nz, U2, lam0, S, key[0],
                      min(BIG // 8, int(key[1] * u) + 1), tp, key[2], 1.2 * u)
            for q in range(3):
                e = est.setdefault((q, key[q]), [0, 0.0])
                e[0] += 1
                e[1] += (zc - z) / sc
            zc = z
            if f >= 1:
                return zc

    bases = {}
    ref = 0.0
    for key in ((0, 7), (0, 4.2), (0, 5.6)):
        if key[1] == 5.6 and (0, 4.2) in bases:
            # the coldest base is kept only if BP converges there
            if bases[(0, 4.2)][12] < 0.12:
                break
            if len(bases) > 1:
                del bases[(0, 4.2)]
        if clock() < end - (0.82 if bases else 0.6) * tot:
            st = bps[key[0]].base(key[1] * 0.001, 16, 60, 7e-4, bstop)
            if st is not None:
                bases[key] = st
                if ref == 0:
                    ref = float(bps[0].PS.sum())
            elif n > 20:
                print("base failed", key)
    agg = {}
    taus = list(bases)
    runs = 0
    pool = []
    gcur = 0.45
    mid = False
    if len(taus) > 1 and bases[taus[1]][12] < 0.02 and taus[1][1] < 5:
        taus.append(taus[1])
    while taus and clock() < bstop - 0.01 * tot:
        t1 = clock()
        gb = gs = 0.0
        region = None
        have = int((B[0::12] >= 0).sum())
        key = taus[runs % len(taus)]
        prog = 1 - (end - t1) / tot
        guide, gc, slot = B, bc, -1
        bps[0].mate = None
        pool.sort(key=lambda e: e[0])
        if pool and not mid and prog > 0.58:
            mid = True
            e = pool[0]
            e[0] = polish(e[1], e[0], 0.02 * tot, 0.12, 2)
            if e[0] < bc:
                bc = e[0]
                B[:] = e[1]
            continue
        if not pool or prog < 0.37:
            count = max(1, int(ref - ru(0, 0.003) * ref))
            if have > count and np.random.random() < 0.6:
                count = have
            par = key + (130, 1, pick(0.003, 0.02, 0.05), pick(0.2, 0.3), pick(0, 1, 2), pick(0, 1))
        else:
            live = 3 if prog < 0.56 else (2 if prog < 0.68 else 1)
            live = max(1, sum(1 for e in pool[:live] if e[0] < bc * 1.003))
            slot = int(np.random.randint(live))
            gc, guide = pool[slot]
            have = int((guide[0::12] >= 0).sum())
            count = have + int(ref - have > 0.85 and np.random.random() < 0.5)
            par = key + (90, 1, pick(0.003, 0.02, 0.05), pick(0.2, 0.3), pick(0, 1, 2),
                         pick(0, 1, 1) if ref - have > 1.2 else pick(0, 0, 1, 2, 2))
            gb, gs = gcur * ru(0.75, 1.3), pick(0.3, 1.0)
            x = np.random.random()
            if x < 0.2:
                gb = 1.0
                region = (ru(0.1, 0.7) * T, ru(0.09, 0.18) * T)
            elif x < 0.5 and len(pool) > 1:
                bps[0].mate = pick(*[e[1] for q, e in enumerate(pool[:4]) if q != slot])
        runs += 1
        r, info = bps[0].run(bases[key], *par[2:], count, guide, gb, gs, region, bstop, P, judge)
        zc = 1 << 40
        nv = r[1] + r[2]
        if cyc == 0 or (r[4] < gc * (1.005 if slot >= 0 else 1.008) and nv < max(25, 0.2 * n)):
            Z, zc, zl, v0, c0 = quench(pick(0.55, 0.7), 0.8, 4 if nv == 0 else (15 if r[4] < gc * 1.002 else 10))
            if zc < gc * 1.006:
                zc = polish(Z, zc, 0.0005 * tot, 0.04, 2)
            if zc < gc * 1.002:
                zc = chain(Z, zc, 0.0008 * tot, 0.03)
        if slot < 0:
            if zc < 1 << 40:
                pool.append([zc, Z.copy()])
        else:
            if region is None:
                if zc > gc * 1.002:
                    gcur = min(0.9, gcur * 1.06)
                elif np.mean((Z[4::12] != guide[4::12]) & (Z[0::12] >= 0)) < 0.22:
                    gcur = max(0.2, gcur * 0.88)
            if zc < min(gc * 1.0003, max(gc, bc * 1.0005)):
                pool[slot] = [zc, Z.copy()]
        if n > 20:
            print(key[1], par[-1], "%d g%.2f %d t%d b%d s%d" % (slot, gb, r[4] / sc, r[1], r[2], r[3]),
                  int(zc / sc) if zc < 1 << 40 else "")
        if zc < bc:
            bc = zc
            B[:] = Z
            baseP, basel = Z.copy(), zl
            cyc = 1
            if "submit" in tools and time_limit_s > 0.5:
                tools["submit"](export())
    print("after bp", int(bc / sc))
    if cyc:
        for tp, share in ((0.17, 0.04), (0.1, 0.03)):
            bc = polish(B, bc, min(share * tot, end - clock()), tp, 2)
            print("lns", int(bc / sc))
        bc = chain(B, bc, min(0.012 * tot, end - clock()), 0.06)
    baseP = B.copy()
    print("after chains", int(bc / sc))
    if "submit" in tools and time_limit_s > 0.5:
        tools["submit"](export())
    while True:
        rem = stop - clock()
        if rem <= 0 or (cyc > 0 and rem < 0.02 * tot):
            break
        if cyc == 0:
            dur = min(max(6500 * tsw, 0.25 * tot), 0.72 * tot)
            r0, r1, s0, dr, wu, sh = 0.23, 0.95, 0.008, 1.15, 0.06, 8
            mix = 0.0
        else:
            if cyc % 3 == 2 and rem > 3000 * tsw:
                dur = max(3500 * tsw, 0.1 * tot)
                r0 = ru(0.22, 0.35)
                mix = 0.8
            else:
                dur = ru(900, 1800) * tsw
                r0 = ru(0.33, 0.7)
                mix = ru(0.2, 0.7)
            r1 = max(0.95, 1.8 * r0)
            s0 = r0 * ru(0.022, 0.04)
            dr = ru(1.1, 1.7)
            wu = ru(0.03, 0.15)
            sh = 7 + cyc % 2
        if dur > 0.8 * rem:
            dur = rem
        if cyc == 0:
            s0 *= min(2.5, max(1.0, (4000 * tsw / dur) ** 0.5))
        cyc += 1
        n0, n1 = 0.016, 0.022
        Z = Z0.copy()
        zc = zc0
        lam[:] = mix * lam0 + (1 - mix) * basel
        lam[R * TS:] = 0
        zl = lam.copy()
        P[:] = baseP
        VR = retain(pick(0.0, 0.15, 0.3)) if cyc > 1 else V
        usage(n, P, V, TS, U)
        ts = clock()
        calm = 0
        cnt = 0
        while True:
            f = (clock() - ts) / max(dur, 1e-9)
            if f >= 1:
                break
            boost = 1 + 14 * max(0.0, f - 0.85)
            rho = u * r0 * (r1 / r0) ** f * boost
            up = 16 * u * s0 * (1 + 0.6 * f) * boost
            if cnt % 100 == 0:
                nz[:] = gum * (u * n0 * (1 - 0.4 * f))
                pnz[:] = gum * (u * n1 * (1 - 0.4 * f))
            vi = sweeps(20, n, P, VR if f < 0.9 else V, E, W, G, cum, nz, U, lam, order, skip, S, int(rho), int(up),
                        int(up * dr), X, 3 * R, int(16 * u * wu * (0.2 + 0.8 * f)), sh,
                        int(rho * 1.6), pnz, zc)
            cnt += 20
            if cyc == 1 and 0.05 < f < 0.4:
                lsum += lam
                lcnt += 1
            calm = calm + 1 if vi == 0 else 0
            if vi > 12 and f < 0.8 and cnt % 200 != 20:
                continue
            c = repair(n, P, Q, V, E, W, G, cum, zz, U, lam, order, S)
            if c < zc:
                zc = c
                Z[:] = Q
                zl[:] = lam
            if calm >= 7:
                break
        if cyc == 1:
            if lcnt:
                lam0[:] = lsum / lcnt
            if cnt >= 200:
                tsw = (clock() - ts) / cnt
        if zc < bc * 1.012:
            zc = polish(Z, zc, min(0.008 * tot, end - clock()), 0.07, 2)
        if zc < bc * 1.002:
            baseP, basel = Z.copy(), zl
        if zc < bc:
            bc = zc
            B[:] = Z
            if "submit" in tools and time_limit_s > 0.5:
                tools["submit"](export())

    print("before lns", bc / sc)
    bc = polish(B, bc, end - clock(), 0.12, 2)
    print("after lns", bc / sc, "served", int((B[0::12] >= 0).sum()))

    for i, p in enumerate(B.reshape(n, 12).tolist()):
        if p[0] >= 0:
            if p[0] + Li[i] > p[2] and any(k >= 0 and k in p[7:10] for k in p[4:7]):
                continue
            sol["vessel_assignments"][i] = [int(bord[p[3] - K]), p[1]]
            sol["inbound_tugboats"][i] = [[int(tord[k]), p[0]] for k in p[4:7] if k >= 0]
            sol["outbound_tugboats"][i] = [[int(tord[k]), p[2]] for k in p[7:10] if k >= 0]
    if not tugs_ok(B, n, Li, Lo):
        print("self overlap")
    return sol


def tugs_ok(B, n, Li, Lo):
    for i, p in enumerate(B.reshape(n, 12).tolist()):
        if p[0] >= 0 and p[0] + Li[i] > p[2]:
            if any(k >= 0 and k in p[7:10] for k in p[4:7]):
                return False
    return True


def warmup(instance, tools):
    solve(instance, tools, 0.1)
    # solve's timed loop is skipped while compiling, so run it again
    for _ in range(7):
        solve(instance, tools, 0.2)
    solve(instance, tools, 0.1)
