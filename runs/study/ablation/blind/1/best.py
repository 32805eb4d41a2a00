# Exported by evoheur: candidate 12, ok.
# Made by contrast from 7 and 3.
# From the run 1: model-written (claude).
# Problem psp, --tools none.
# Training score 1.01934 at 2 s.

import time
import math
import numpy as np
from numba import njit, objmode, types
from numba.extending import intrinsic
from numba.core import cgutils
from llvmlite import ir
from numba.cpython.unsafe.numbers import trailing_zeros

BIG = 1e9

# resources: tugs 0..K-1 (by power), berths K..R-1 (by capacity)
# V: 0 alo, 1 ahi, 2 eta, 3 tin, 4 D, 5 tout, 6 need, 7 first berth, 8 omax, 9 Lin, 10 Lout
# F: 0 penalty, 1 waiting cost, 2 jit cost
# X: 0 berth (-1: unserved), 1 a, 2 b, 3 o, 4..6 inbound team, 7..9 outbound team
# G: n, K, R, H, eps, TT, NW


@njit
def now():
    with objmode(t='float64'):
        t = time.perf_counter()
    return t


@njit(_nrt=False)
def ri(n):
    return int(np.random.random() * n)


@njit(_nrt=False)
def span(i, c, X, V):
    if c < 4:
        s = X[i, 2]
        return s, s + V[i, 4]
    if c < 7:
        s = X[i, 1]
        return s, s + V[i, 9]
    s = X[i, 3]
    return s, s + V[i, 10]


@njit(_nrt=False)
def copyx(A, B):
    for i in range(A.shape[0]):
        for c in range(10):
            B[i, c] = A[i, c]


@njit(_nrt=False)
def rowcost(i, X, V, F, CC):
    if X[i, 0] < 0:
        return F[i, 0]
    v = F[i, 1] * (X[i, 3] + V[i, 5] - X[i, 1]) + F[i, 2] * abs(X[i, 1] - V[i, 2])
    for c in range(4, 7):
        if X[i, c] >= 0:
            v += CC[X[i, c]] * V[i, 3]
        if X[i, c + 3] >= 0:
            v += CC[X[i, c + 3]] * V[i, 5]
    return v


@njit(_nrt=False)
def total(X, V, F, CC):
    v = 0.0
    for i in range(X.shape[0]):
        v += rowcost(i, X, V, F, CC)
    return v


@njit(_nrt=False)
def rowprice(i, X, V, Q):
    r = X[i, 0]
    if r < 0:
        return 0.0
    v = Q[X[i, 2] + V[i, 4], r] - Q[X[i, 2], r]
    for c in range(4, 7):
        r = X[i, c]
        if r >= 0:
            v += Q[X[i, 1] + V[i, 9], r] - Q[X[i, 1], r]
        r = X[i, c + 3]
        if r >= 0:
            v += Q[X[i, 3] + V[i, 10], r] - Q[X[i, 3], r]
    return v


@njit(_nrt=False)
def team(m, need, H, bound, PW, WF, WI):
    best = bound
    k1 = -1
    k2 = -1
    k3 = -1
    while m > 0 and PW[WI[0, m - 1]] >= need:
        m -= 1
        if WF[0, m] < best:
            best = WF[0, m]
            k1 = WI[0, m]
    if H < 2 or m < 2:
        return best, k1, k2, k3
    q = 0
    for x in range(m):
        c = WF[0, x]
        k = WI[0, x]
        WF[0, q] = c
        WI[0, q] = k
        WI[7, q] = PW[k]
        q += 1 if c < best else 0
    m = q
    if m < 2:
        return best, k1, k2, k3
    mn = 1e30
    mi = -1
    for x in range(m - 1, -1, -1):
        c = WF[0, x]
        k = WI[0, x]
        if c < mn:
            mn = c
            mi = k
        WF[1, x] = mn
        WI[1, x] = mi
    if 2.0 * mn >= best:
        return best, k1, k2, k3
    y = m
    for x in range(m - 1):
        if WF[0, x] + WF[1, x + 1] >= best:
            continue
        rem = need - WI[7, x]
        while y > 0 and WI[7, y - 1] >= rem:
            y -= 1
        z = max(y, x + 1)
        if z < m:
            c = WF[0, x] + WF[1, z]
            if c < best:
                best = c
                k1 = WI[0, x]
                k2 = WI[1, z]
    if H >= 3:
        for x in range(m - 2):
            if 2 * WI[7, x + 1] >= need:
                break
            cx = WF[0, x]
            if cx + 2.0 * WF[1, x + 1] >= best:
                continue
            z = m
            for u in range(x + 1, m - 1):
                if 2 * WI[7, u] >= need:
                    break
                cy = cx + WF[0, u]
                if cy + WF[1, u + 1] >= best:
                    continue
                rem = need - WI[7, x] - WI[7, u]
                while z > 0 and WI[7, z - 1] >= rem:
                    z -= 1
                zz = max(z, u + 1)
                if zz < m:
                    c = cy + WF[1, zz]
                    if c < best:
                        best = c
                        k1 = WI[0, x]
                        k2 = WI[0, u]
                        k3 = WI[1, zz]
    return best, k1, k2, k3


@njit(_nrt=False)
def gather_hard(s, e, dur, row, th, Q, B, MK, CC, WF, WI):
    m = 0
    for w in range(B.shape[0]):
        mk = MK[row, w]
        if mk == 0:
            continue
        z = 0
        for t in range(s, e):
            z |= B[w, t]
        z = (~z) & mk
        while z != 0:
            b = np.int64(trailing_zeros(z))
            z ^= np.int64(1) << b
            k = w * 64 + b
            WI[0, m] = k
            WF[0, m] = CC[k] * dur + th * (Q[e, k] - Q[s, k])
            m += 1
    return m


@njit(_nrt=False)
def gather_soft(s, e, dur, K, Q, CC, WF, WI):
    d = float(dur)
    us = np.uint64(s)
    ue = np.uint64(e)
    for k in range(K):
        WF[0, k] = CC[k] * d + Q[ue, k] - Q[us, k]
    for k in range(K):
        WI[0, k] = k
    return K


@njit(_nrt=False)
def place(i, hard, local, th, bound, X, V, F, G, PW, CC, Q, B, MK, WF, WI):
    n = G[0]
    K = G[1]
    R = G[2]
    H = G[3]
    eps = G[4]
    a1 = V[i, 0]
    a2 = V[i, 1]
    o1 = 0
    o2 = V[i, 8]
    if local:
        a1 = max(a1, X[i, 1] - 1)
        a2 = min(a2, X[i, 1] + 1)
        o1 = X[i, 3] - 1
        o2 = min(o2, X[i, 3] + 1)
    tin = V[i, 3]
    D = V[i, 4]
    tout = V[i, 5]
    need = V[i, 6]
    Li = V[i, 9]
    Lo = V[i, 10]
    wt = F[i, 1]
    base = wt * (tin + D + tout)
    fa = -1
    la = -1
    for a in range(a1, a2 + 1):
        WF[2, a] = 1e18
        jc = F[i, 2] * abs(a - V[i, 2]) + base
        if jc >= bound:
            continue
        if hard:
            m = gather_hard(a, a + Li, tin, n, th, Q, B, MK, CC, WF, WI)
        else:
            m = gather_soft(a, a + Li, tin, K, Q, CC, WF, WI)
        if m == 0:
            continue
        c, k1, k2, k3 = team(m, need, H, bound - jc, PW, WF, WI)
        if k1 >= 0:
            WF[2, a] = c + jc
            WI[2, a] = k1
            WI[3, a] = k2
            WI[4, a] = k3
            if fa < 0:
                fa = a
            la = a
    if fa < 0:
        return False
    b1 = max(fa + tin, o1 - D - eps)
    b2 = min(la + tin + eps, o2 - D)
    fb = -1
    lb = -1
    for b in range(b1, b2 + 1):
        WF[3, b] = 1e18
        g = 1e17
        ga = -1
        for a in range(max(fa, b - tin - eps), min(la, b - tin) + 1):
            c = WF[2, a] + wt * (b - tin - a)
            if c < g:
                g = c
                ga = a
        if g >= bound:
            continue
        bc = 1e17
        bj = -1
        if hard:
            m = gather_hard(b, b + D, D, i, th, Q, B, MK, CC, WF, WI)
            for x in range(m):
                r = WI[0, x]
                c = WF[0, x] + 0.02 * (r - K)
                if c < bc:
                    bc = c
                    bj = r
        else:
            for r in range(V[i, 7], R):
                c = Q[b + D, r] - Q[b, r]
                if c < bc:
                    bc = c
                    bj = r
        if bj >= 0 and g + bc < bound:
            WF[3, b] = g + bc
            WI[5, b] = ga
            WI[6, b] = bj
            if fb < 0:
                fb = b
            lb = b
    if fb < 0:
        return False
    best = bound
    found = False
    for o in range(max(o1, fb + D), min(o2, lb + D + eps) + 1):
        g = 1e17
        gb = -1
        for b in range(max(fb, o - D - eps), min(lb, o - D) + 1):
            c = WF[3, b] + wt * (o - D - b)
            if c < g:
                g = c
                gb = b
        if g >= best:
            continue
        if hard:
            m = gather_hard(o, o + Lo, tout, n, th, Q, B, MK, CC, WF, WI)
        else:
            m = gather_soft(o, o + Lo, tout, K, Q, CC, WF, WI)
        if m == 0:
            continue
        aa = WI[5, gb]
        if aa + Li > o and Lo > 0:
            for x in range(m):
                r = WI[0, x]
                if r == WI[2, aa] or r == WI[3, aa] or r == WI[4, aa]:
                    WF[0, x] = 1e18
        c, k1, k2, k3 = team(m, need, H, best - g, PW, WF, WI)
        if k1 >= 0:
            best = g + c
            found = True
            X[i, 0] = WI[6, gb]
            X[i, 1] = aa
            X[i, 2] = gb
            X[i, 3] = o
            X[i, 4] = WI[2, aa]
            X[i, 5] = WI[3, aa]
            X[i, 6] = WI[4, aa]
            X[i, 7] = k1
            X[i, 8] = k2
            X[i, 9] = k3
    return found


@njit(_nrt=False)
def mark(i, val, X, V, B, own):
    # toggles the cells of vessel i; val is the new owner (i or -1)
    for cc in range(3, 10):
        c = cc if cc > 3 else 0
        r = X[i, c]
        if r < 0:
            continue
        s, e = span(i, c, X, V)
        w = r >> 6
        bit = np.int64(1) << (r & 63)
        for t in range(s, e):
            B[w, t] ^= bit
            own[r, t] = val


@njit(_nrt=False)
def fits(i, X, V, B):
    for cc in range(3, 10):
        c = cc if cc > 3 else 0
        r = X[i, c]
        if r < 0:
            continue
        s, e = span(i, c, X, V)
        w = r >> 6
        bit = np.int64(1) << (r & 63)
        for t in range(s, e):
            if (B[w, t] & bit) != 0:
                return False
        if c >= 7 and e > s and X[i, 1] + V[i, 9] > s:
            if r == X[i, 4] or r == X[i, 5] or r == X[i, 6]:
                return False
    return True


@njit(_nrt=False)
def softmark(i, sg, rho, X, V, occ, Q):
    TT = Q.shape[0]
    d = sg * rho
    for cc in range(3, 10):
        c = cc if cc > 3 else 0
        r = X[i, c]
        if r < 0:
            continue
        s, e = span(i, c, X, V)
        ur = np.uint64(r)
        acc = 0.0
        for t in range(s, e):
            occ[t, ur] += sg
            acc += d
            Q[t + 1, ur] += acc
        for t in range(e + 1, TT):
            Q[np.uint64(t), ur] += acc


@njit(_nrt=False)
def conflicted(i, X, V, occ):
    for cc in range(3, 10):
        c = cc if cc > 3 else 0
        r = X[i, c]
        if r < 0:
            continue
        s, e = span(i, c, X, V)
        for t in range(s, e):
            if occ[t, r] > 1:
                return True
    return False


@njit(_nrt=False)
def build_lists(X, V, LS, LN):
    for r in range(LN.shape[0]):
        LN[r] = 0
    for i in range(X.shape[0]):
        if X[i, 0] < 0:
            continue
        for cc in range(3, 10):
            c = cc if cc > 3 else 0
            r = X[i, c]
            if r < 0:
                continue
            s, e = span(i, c, X, V)
            if e <= s:
                continue
            key = (s << 40) | (e << 20) | (i << 4) | c
            x = LN[r]
            LN[r] = x + 1
            while x > 0 and LS[r, x - 1] > key:
                LS[r, x] = LS[r, x - 1]
                x -= 1
            LS[r, x] = key


@njit(_nrt=False)
def partner(r, K, R):
    lo = 0
    hi = K
    sp = 0.45 * K
    if r >= K:
        lo = K
        hi = R
        sp = 0.7 * (R - K)
    u = np.random.random()
    d = 1 + int(u * u * sp)
    if np.random.random() < 0.5:
        d = -d
    q = r + d
    if q < lo or q >= hi:
        q = r - d
    if q < lo or q >= hi:
        return -1
    return q


@njit(_nrt=False)
def pairdp(r1, r2, rho, th, noise, X, V, PW, CC, PP, LS, LN, DF, DI):
    # best redistribution of the bookings of two resources
    # DI: 0 key, 1 start, 2 end, 3/4 predecessor, 5 side ; DF: 0/1 prefix, 2/3 value
    n1 = LN[r1]
    n2 = LN[r2]
    M = n1 + n2
    if M == 0:
        return
    x = 0
    y = 0
    lp = 0
    m0 = 1e30
    m1 = 1e30
    i0 = 0
    i1 = 0
    for m in range(M):
        if y >= n2 or (x < n1 and LS[r1, x] < LS[r2, y]):
            key = LS[r1, x]
            x += 1
            sd = 0
            r = r1
            q = r2
        else:
            key = LS[r2, y]
            y += 1
            sd = 1
            r = r2
            q = r1
        s = key >> 40
        e = (key >> 20) & 1048575
        i = (key >> 4) & 65535
        c = key & 15
        ok = True
        dur = 0
        if c == 0:
            ok = q >= V[i, 7]
        else:
            cb = 4
            dur = V[i, 3]
            if c >= 7:
                cb = 7
                dur = V[i, 5]
            pw = PW[q] - PW[r]
            for z in range(cb, cb + 3):
                k = X[i, z]
                if k >= 0:
                    pw += PW[k]
                    if k == q:
                        ok = False
            if pw < V[i, 6]:
                ok = False
        alt = BIG
        if ok:
            alt = (CC[q] - CC[r]) * dur + th * (PP[e, q] - PP[s, q] - PP[e, r] + PP[s, r])
            alt += noise * (np.random.random() - 0.5)
        c0 = 0.0
        c1 = alt
        if sd == 1:
            c0 = alt
            c1 = 0.0
        DI[0, m] = key
        DI[1, m] = s
        DI[2, m] = e
        if m == 0:
            DF[0, 0] = c0
            DF[1, 0] = c1
            DF[2, 0] = 0.0
            DF[3, 0] = 0.0
            DI[3, 0] = 0
            DI[4, 0] = 0
            continue
        ov = rho * max(0, min(e, DI[2, m - 1]) - s)
        DF[0, m] = DF[0, m - 1] + c0 + ov
        DF[1, m] = DF[1, m - 1] + c1 + ov
        while lp < m and (lp == 0 or DI[2, lp - 1] <= s):
            if DF[2, lp] < m0:
                m0 = DF[2, lp]
                i0 = lp
            if DF[3, lp] < m1:
                m1 = DF[3, lp]
                i1 = lp
            lp += 1
        v0 = m0
        v1 = m1
        j0 = i0
        j1 = i1
        for l in range(lp, m):
            ov = rho * max(0, min(e, DI[2, l - 1]) - s)
            if DF[2, l] + ov < v0:
                v0 = DF[2, l] + ov
                j0 = l
            if DF[3, l] + ov < v1:
                v1 = DF[3, l] + ov
                j1 = l
        DF[2, m] = v1 + DF[1, m - 1] + c0 - DF[0, m]
        DI[3, m] = j1
        DF[3, m] = v0 + DF[0, m - 1] + c1 - DF[1, m]
        DI[4, m] = j0
    bv = 1e30
    bs = 0
    bl = 0
    for s2 in range(2):
        for l in range(M):
            v = DF[2 + s2, l] + DF[s2, M - 1]
            if v < bv:
                bv = v
                bs = s2
                bl = l
    if bv > 0.5 * BIG:
        return
    end = M
    while True:
        for m in range(bl, end):
            DI[5, m] = bs
        if bl == 0:
            break
        end = bl
        bl = DI[3 + bs, bl]
        bs = 1 - bs
    LN[r1] = 0
    LN[r2] = 0
    for m in range(M):
        r = r1 if DI[5, m] == 0 else r2
        key = DI[0, m]
        LS[r, LN[r]] = key
        LN[r] += 1
        X[(key >> 4) & 65535, key & 15] = r


@njit(_nrt=False)
def shuffle(a):
    for x in range(a.shape[0] - 1, 0, -1):
        y = ri(x + 1)
        t = a[x]
        a[x] = a[y]
        a[y] = t


@njit(_nrt=False)
def rebuild(X, V, B, own):
    for w in range(B.shape[0]):
        for t in range(B.shape[1]):
            B[w, t] = 0
    for r in range(own.shape[0]):
        for t in range(own.shape[1]):
            own[r, t] = -1
    for i in range(X.shape[0]):
        if X[i, 0] >= 0:
            mark(i, i, X, V, B, own)


@njit(_nrt=False)
def repair(X, Y, perm, order, todo, V, F, G, PW, CC, Q0, B, own, MK, WF, WI):
    n = G[0]
    copyx(X, Y)
    for w in range(B.shape[0]):
        for t in range(B.shape[1]):
            B[w, t] = 0
    m = 0
    for x in range(n):
        i = perm[x]
        if Y[i, 0] >= 0:
            if fits(i, Y, V, B):
                mark(i, i, Y, V, B, own)
            else:
                Y[i, 0] = -1
                todo[m] = i
                m += 1
    for x in range(n):
        i = order[x]
        if X[i, 0] < 0:
            todo[m] = i
            m += 1
    for x in range(m):
        i = todo[x]
        if place(i, n > 0, n < 0, 0.4, 3.0 * F[i, 0], Y, V, F, G, PW, CC, Q0, B, MK, WF, WI):
            if rowcost(i, Y, V, F, CC) < F[i, 0]:
                mark(i, i, Y, V, B, own)
            else:
                Y[i, 0] = -1
    return total(Y, V, F, CC)


@njit
def reduced(V, F, G, PW, CC, Q0, B, MK, WF, WI):
    n = G[0]
    X = np.full((n, 10), -1, np.int64)
    rp = np.zeros(n)
    for i in range(n):
        if place(i, n < 0, n < 0, 1.0, 1e12, X, V, F, G, PW, CC, Q0, B, MK, WF, WI):
            rp[i] = F[i, 0] - rowcost(i, X, V, F, CC) - rowprice(i, X, V, Q0)
        else:
            rp[i] = -1e12
    return rp


@njit
def soft(mode, tend, scale, rho0, rho1, X, XB, p, p0, Q0, pu, order,
         V, F, G, PW, CC, B, own, MK, WF, WI, LS, LN, DF, DI):
    # mode 0: estimate prices into p0; mode 1: anneal towards feasibility
    n = G[0]
    K = G[1]
    R = G[2]
    TT = G[5]
    t0 = now()
    dt = max(tend - t0, 1e-6)
    occ = np.zeros((TT, R), np.int64)
    Q = np.zeros((TT + 1, R))
    PP = np.zeros((TT + 1, R))
    Y = np.full((n, 10), -1, np.int64)
    perm = np.arange(n)
    todo = np.zeros(n + 1, np.int64)
    rc = np.zeros(R, np.int64)
    WN = np.zeros((TT, R))
    mp = 0.0
    for i in range(n):
        mp += F[i, 0] / n
    if mode == 1:
        for t in range(TT):
            for g in range(2):
                lo = 0 if g == 0 else K
                hi = K if g == 0 else R
                sw = 0.0
                for r in range(lo, hi):
                    sw += p0[t, r] + 0.03 * scale
                for r in range(lo, hi):
                    WN[t, r] = (p0[t, r] + 0.03 * scale) / sw
    best = 1e30
    cnt = 0
    sweep = 0
    f = 0.0
    while True:
        if (sweep & 1) == 0:
            f = (now() - t0) / dt
        last = f >= 1.0
        if last:
            f = 1.0
        rho = scale * rho0 * (rho1 / rho0) ** f
        if mode == 0:
            step = rho * (0.45 - 0.3 * f)
            kap = 1.0
            pe = 0.6
            pn = 0.6
            kick = 0.0
        else:
            step = 0.15 * rho
            kap = 0.03 ** (f ** 1.6)
            pe = 0.28
            pn = 0.3
            kick = rho * (1.0 - f)
            if f > 0.88:
                z = 4.0 ** ((f - 0.88) / 0.12)
                rho *= z
                step *= math.sqrt(z)
        # occupancy
        for t in range(TT):
            for r in range(R):
                occ[t, r] = 0
        for r in range(R):
            rc[r] = 0
        nov = 0
        for i in range(n):
            if X[i, 0] < 0:
                continue
            for cc in range(3, 10):
                c = cc if cc > 3 else 0
                r = X[i, c]
                if r < 0:
                    continue
                s, e = span(i, c, X, V)
                for t in range(s, e):
                    if occ[t, r] > 0:
                        nov += 1
                        rc[r] = 1
                    occ[t, r] += 1
        if mode == 1:
            go = last
            if f > 0.4 and not go:
                if (sweep & 15) == 0:
                    go = True
                elif nov < 4 + n // 16:
                    go = total(X, V, F, CC) + (0.2 * nov - 0.5) * mp < best
            if go:
                v = repair(X, Y, perm, order, todo, V, F, G, PW, CC, Q0, B, own, MK, WF, WI)
                if v < best:
                    best = v
                    copyx(Y, XB)
        elif f > 0.5:
            cnt += 1
            for t in range(TT):
                for r in range(R):
                    p0[t, r] += (p[t, r] - p0[t, r]) / cnt
        if last:
            break
        # prices
        if mode == 1 and (sweep & 3) == 0:
            for t in range(TT):
                for g in range(2):
                    lo = 0 if g == 0 else K
                    hi = K if g == 0 else R
                    sw = 0.0
                    for r in range(lo, hi):
                        sw += p[t, r]
                    if sw > 0.0:
                        for r in range(lo, hi):
                            p[t, r] += 0.03 * (sw * WN[t, r] - p[t, r])
        dn = -step * kap
        for t in range(TT):
            for r in range(R):
                oc = float(occ[t, r])
                d = max(dn, step * (min(oc, 4.0) - 1.0))
                v = max(0.0, p[t, r] + d)
                p[t, r] = v
                PP[t + 1, r] = PP[t, r] + v
                Q[t + 1, r] = Q[t, r] + v + rho * oc
        # vessels
        shuffle(perm)
        for x in range(n):
            i = perm[x]
            pen = F[i, 0]
            u = np.random.random()
            if X[i, 0] < 0:
                if u >= pn * pu[i]:
                    continue
                bd = pen - kick * math.log(1.0 - 0.999 * np.random.random())
                if place(i, n < 0, n < 0, 1.0, bd, X, V, F, G, PW, CC, Q, B, MK, WF, WI):
                    softmark(i, 1, rho, X, V, occ, Q)
            else:
                if u > pe:
                    if u > 0.85 or not conflicted(i, X, V, occ):
                        continue
                softmark(i, -1, rho, X, V, occ, Q)
                cur = rowcost(i, X, V, F, CC) + rowprice(i, X, V, Q)
                loc = cur <= pen and np.random.random() < 0.65
                bd = min(cur, pen) - 1e-6
                ok = place(i, n < 0, loc, 1.0, bd, X, V, F, G, PW, CC, Q, B, MK, WF, WI)
                if ok or cur <= pen:
                    softmark(i, 1, rho, X, V, occ, Q)
                else:
                    X[i, 0] = -1
        # timelines
        build_lists(X, V, LS, LN)
        off = ri(R)
        for x in range(R):
            r = x + off
            if r >= R:
                r -= R
            reps = 0
            if rc[r] > 0:
                reps = 1
                if mode == 1:
                    reps = 4 if nov < 16 else 2
            elif np.random.random() < 0.5:
                reps = 1
            for y in range(reps):
                q = partner(r, K, R)
                if q >= 0:
                    pairdp(r, q, rho, 1.0, 0.08 * rho, X, V, PW, CC, PP, LS, LN, DF, DI)
        sweep += 1
    return best


@njit(_nrt=False)
def pull(i, m, X, V, B, own, SV, ids, inl):
    if i < 0 or inl[i] != 0:
        return m
    inl[i] = 1
    ids[m] = i
    for c in range(10):
        SV[m, c] = X[i, c]
    if X[i, 0] >= 0:
        mark(i, -1, X, V, B, own)
        X[i, 0] = -1
    return m + 1


@njit
def lns(tend, T0, T1, th0, XB, Q0, pu, rp, order,
        V, F, G, PW, CC, B, own, MK, WF, WI, LS, LN, DF, DI):
    n = G[0]
    K = G[1]
    R = G[2]
    H = G[3]
    eps = G[4]
    TT = G[5]
    t0 = now()
    dt = max(tend - t0, 1e-6)
    X = np.full((n, 10), -1, np.int64)
    SV = np.zeros((n + 1, 10), np.int64)
    ids = np.zeros(n + 1, np.int64)
    seq = np.zeros(n + 1, np.int64)
    keys = np.zeros(n + 1)
    inl = np.zeros(n, np.int64)
    uns = np.zeros(n + 1, np.int64)
    cur = repair(XB, X, order, order, seq, V, F, G, PW, CC, Q0, B, own, MK, WF, WI)
    rebuild(X, V, B, own)
    best = cur
    copyx(X, XB)
    mp = 0.0
    for i in range(n):
        mp += F[i, 0] / n
    mp = max(mp, 1e-6)
    it = 0
    temp = T0
    tha = th0
    nu = 0
    dirty = True
    while True:
        if (it & 63) == 0:
            f = (now() - t0) / dt
            if f >= 1.0:
                break
            temp = T0 * (T1 / T0) ** f
            tha = th0 * min(1.0, max(0.0, (0.92 - f) / 0.6))
            if (it & 127) == 0:
                build_lists(X, V, LS, LN)
                for r in range(R):
                    q = partner(r, K, R)
                    if q >= 0:
                        pairdp(r, q, BIG, tha, 1.5 * temp, X, V, PW, CC, Q0, LS, LN, DF, DI)
                rebuild(X, V, B, own)
                cur = total(X, V, F, CC)
                if cur < best - 1e-7:
                    best = cur
                    copyx(X, XB)
        it += 1
        if dirty:
            nu = 0
            for i in range(n):
                if X[i, 0] < 0 and pu[i] > 0.0:
                    uns[nu] = i
                    nu += 1
            dirty = False
        m = 0
        first = -1
        u = np.random.random()
        sd = ri(n)
        if u < 0.22 and nu > 0:
            for y in range(8):
                sd = uns[ri(nu)]
                if np.random.random() < pu[sd]:
                    break
        else:
            for y in range(8):
                if X[sd, 0] >= 0:
                    break
                sd = ri(n)
        if pu[sd] <= 0.0:
            continue
        if X[sd, 0] < 0 or u < 0.45:
            # make room for the seed at a sampled time
            first = sd
            m = pull(sd, m, X, V, B, own, SV, ids, inl)
            a = V[sd, 0] + ri(V[sd, 1] - V[sd, 0] + 1)
            a2 = V[sd, 0] + ri(V[sd, 1] - V[sd, 0] + 1)
            if np.random.random() < 0.5 and abs(a2 - V[sd, 2]) < abs(a - V[sd, 2]):
                a = a2
            b = a + V[sd, 3]
            o = b + V[sd, 4]
            if np.random.random() < 0.25:
                o = min(V[sd, 8], o + ri(eps + 1))
            for g in range(2):
                s = a if g == 0 else o
                e = s + V[sd, 9 + g]
                for k in range(K):
                    v = 1.5 * np.random.random() + 5.0 * (Q0[e, k] - Q0[s, k]) / mp
                    pv = -1
                    for t in range(s, e):
                        w = own[k, t]
                        if w >= 0:
                            v += 0.15
                            if w != pv:
                                v += 1.0
                        pv = w
                    WF[0, k] = v
                    WI[0, k] = k
                v, k1, k2, k3 = team(K, V[sd, 6], H, 1e12, PW, WF, WI)
                for y in range(3):
                    kk = k1 if y == 0 else (k2 if y == 1 else k3)
                    if kk >= 0:
                        for t in range(s, e):
                            if own[kk, t] >= 0:
                                m = pull(own[kk, t], m, X, V, B, own, SV, ids, inl)
            bv = 1e30
            bj = -1
            for r in range(V[sd, 7], R):
                v = 0.9 * np.random.random()
                pv = -1
                for t in range(b, b + V[sd, 4]):
                    w = own[r, t]
                    if w >= 0 and w != pv:
                        v += 1.0
                    pv = w
                if v < bv:
                    bv = v
                    bj = r
            if bj >= 0:
                for t in range(b, b + V[sd, 4]):
                    if own[bj, t] >= 0:
                        m = pull(own[bj, t], m, X, V, B, own, SV, ids, inl)
        else:
            want = 2 + ri(5)
            if np.random.random() < 0.06:
                want = 1
            m = pull(sd, m, X, V, B, own, SV, ids, inl)
            style = np.random.random()
            c = 0
            z = 0
            for y in range(20):
                if m >= want:
                    break
                if y == 0 or style < 0.5:
                    z = ri(m)
                    u = np.random.random()
                    c = 0 if u < 0.2 else (4 if u < 0.6 else 7)
                    if c > 0 and SV[z, c + 1] >= 0 and np.random.random() < 0.5:
                        c += 1
                i = ids[z]
                r = SV[z, c]
                s, e = span(i, c, X, V)
                u = np.random.random()
                if u < 0.3:
                    if np.random.random() < 0.5:
                        tt = s - 1 - ri(2)
                    else:
                        tt = e + ri(2)
                else:
                    r = partner(r, K, R)
                    tt = s - 1 + ri(e - s + 2)
                if r < 0 or tt < 0 or tt >= TT:
                    continue
                m = pull(own[r, tt], m, X, V, B, own, SV, ids, inl)
            if nu > 0 and np.random.random() < 0.2:
                for y in range(10):
                    i = uns[ri(nu)]
                    if V[i, 0] <= SV[0, 1] and SV[0, 1] <= V[i, 1]:
                        if np.random.random() < pu[i]:
                            first = i
                            m = pull(i, m, X, V, B, own, SV, ids, inl)
                            break
        # old value and insertion order
        dtrue = 0.0
        dpr = 0.0
        lost = 0
        style = np.random.random()
        for x in range(m):
            i = ids[x]
            X[i, 0] = SV[x, 0]
            dtrue -= rowcost(i, X, V, F, CC)
            dpr -= rowprice(i, X, V, Q0)
            X[i, 0] = -1
            if SV[x, 0] < 0:
                lost -= 1
            v = np.random.random()
            if style < 0.35:
                v += 2.5 * rp[i] / mp
            elif style < 0.65:
                v = (0.6 + v) * V[i, 6]
            if i == first:
                v = 1e30
            y = x
            while y > 0 and keys[y - 1] < v:
                keys[y] = keys[y - 1]
                seq[y] = seq[y - 1]
                y -= 1
            keys[y] = v
            seq[y] = i
        th = 0.15 + 0.9 * np.random.random()
        if tha < 0.1 and np.random.random() < 0.3:
            th = 0.02
        lim = 2 if np.random.random() < 0.85 else 3
        alive = True
        for x in range(m):
            i = seq[x]
            v = F[i, 0]
            ok = place(i, n > 0, n < 0, th, 3.0 * v, X, V, F, G, PW, CC, Q0, B, MK, WF, WI)
            if ok:
                v2 = rowcost(i, X, V, F, CC)
                if v2 < v:
                    v = v2
                    dpr += rowprice(i, X, V, Q0)
                    mark(i, i, X, V, B, own)
                else:
                    X[i, 0] = -1
                    ok = False
            dtrue += v
            if not ok:
                lost += 1
                if lost >= lim:
                    alive = False
                    break
        if alive and nu > 0:
            m0 = m
            tries = 7 if lost > 0 else 2
            off = ri(nu)
            for y in range(min(nu, 40)):
                if tries <= 0:
                    break
                off += 1
                if off >= nu:
                    off = 0
                i = uns[off]
                if inl[i] != 0:
                    continue
                near = False
                for x in range(m0):
                    if SV[x, 0] >= 0 and V[i, 0] - 1 <= SV[x, 1] and SV[x, 1] <= V[i, 1] + 1:
                        near = True
                        break
                if not near or np.random.random() > 0.15 + pu[i]:
                    continue
                tries -= 1
                v = F[i, 0]
                if place(i, n > 0, n < 0, th, 3.0 * v, X, V, F, G, PW, CC, Q0, B, MK, WF, WI):
                    v2 = rowcost(i, X, V, F, CC)
                    if v2 < v:
                        dtrue += v2 - v
                        dpr += rowprice(i, X, V, Q0)
                        mark(i, i, X, V, B, own)
                        inl[i] = 1
                        ids[m] = i
                        for cc in range(10):
                            SV[m, cc] = -1
                        m += 1
                        tries -= 3
                    else:
                        X[i, 0] = -1
        acc = False
        if alive:
            if cur + dtrue < best - 1e-6:
                acc = True
            else:
                acc = dtrue + tha * dpr < -temp * math.log(np.random.random() + 1e-300)
        if acc:
            cur += dtrue
            for x in range(m):
                i = ids[x]
                inl[i] = 0
                if (X[i, 0] < 0) != (SV[x, 0] < 0):
                    dirty = True
            if cur < best - 1e-7:
                best = cur
                copyx(X, XB)
        else:
            for x in range(m):
                i = ids[x]
                inl[i] = 0
                if X[i, 0] >= 0:
                    mark(i, -1, X, V, B, own)
            for x in range(m):
                i = ids[x]
                for cc in range(10):
                    X[i, cc] = SV[x, cc]
                if X[i, 0] >= 0:
                    mark(i, i, X, V, B, own)
    return best


# ---------------------------------------------------------------------------
# fast negotiation engine: integer costs, cells stored as resource * TS + time
# W: 0 penalty, 1 waiting cost, 2 jit cost, 3/4 range of team patterns in E
# S: blocks of 16 * (R + 1); per resource 8 window costs, then 8 suffix minima
# ---------------------------------------------------------------------------
WCAP = 1 << 24
FORB = 1 << 56
SENT = 1 << 62
FAST = [True]


class Vec:
    def __init__(self, ctx, b, sig, args):
        self.ctx = ctx
        self.b = b
        self.sig = sig
        self.args = args
        self.i32 = ir.IntType(32)
        self.i64 = ir.IntType(64)
        self.vt = ir.VectorType(self.i32, 8)

    def data(self, j):
        return self.ctx.make_array(self.sig.args[j])(self.ctx, self.b, self.args[j]).data

    def num(self, x):
        return ir.Constant(self.i64, x)

    def ptr(self, p, o):
        return self.b.bitcast(self.b.gep(p, [o]), self.vt.as_pointer())

    def ld(self, p, o):
        return self.b.load(self.ptr(p, o), align=4)

    def st(self, v, p, o):
        self.b.store(v, self.ptr(p, o), align=4)

    def const(self, x):
        return ir.Constant(self.vt, [ir.Constant(self.i32, x) for _ in range(8)])

    def splat(self, x):
        v = self.b.insert_element(self.const(0), x, ir.Constant(self.i32, 0))
        return self.b.shuffle_vector(v, self.const(0), self.const(0))

    def vmin(self, x, y):
        return self.b.select(self.b.icmp_signed('<', x, y), x, y)


@intrinsic
def vscan(tyctx, C, TS, t0, L, dur, lo, hi, TC, S, off):
    # window costs and suffix minima of resources lo..hi-1 for 8 start times
    q = types.int64
    signature = types.void(C, q, q, q, q, q, q, TC, S, q)

    def gen(ctx, b, sig, args):
        h = Vec(ctx, b, sig, args)
        pC = b.gep(h.data(0), [args[2]])
        pT = h.data(7)
        pS = b.gep(h.data(8), [args[9]])
        ts = args[1]
        ln = args[3]
        du = b.trunc(args[4], h.i32)
        cnt = b.sub(args[6], args[5])
        top = b.sub(args[6], h.num(1))
        sm = cgutils.alloca_once(b, h.vt)
        acc = cgutils.alloca_once(b, h.vt)
        b.store(h.const(WCAP), sm)

        def body(lc):
            with cgutils.for_range(b, cnt) as lp:
                k = b.sub(top, lp.index)
                row = b.gep(pC, [b.mul(k, ts)])
                w = h.splat(b.mul(b.load(b.gep(pT, [k])), du))
                if lc is None:
                    b.store(w, acc)
                    with cgutils.for_range(b, ln) as l2:
                        b.store(b.add(b.load(acc), h.ld(row, l2.index)), acc)
                    w = b.load(acc)
                else:
                    for u in range(lc):
                        w = b.add(w, h.ld(row, h.num(u)))
                w = h.vmin(w, h.const(WCAP))
                m = h.vmin(w, b.load(sm))
                b.store(m, sm)
                o = b.mul(k, h.num(16))
                h.st(w, pS, o)
                h.st(m, pS, b.add(o, h.num(8)))

        for lc in range(1, 7):
            with b.if_then(b.icmp_signed('==', ln, h.num(lc))):
                body(lc)
        with b.if_then(b.or_(b.icmp_signed('<', ln, h.num(1)),
                             b.icmp_signed('>', ln, h.num(6)))):
            body(None)
        return ctx.get_dummy_value()

    return signature, gen


@intrinsic
def vbest(tyctx, E, e0, e1, S, off, RS, ro, ra):
    # cheapest team pattern for 8 start times
    q = types.int64
    signature = types.void(E, q, q, S, q, RS, q, q)

    def gen(ctx, b, sig, args):
        h = Vec(ctx, b, sig, args)
        pE = h.data(0)
        pS = b.gep(h.data(3), [args[4]])
        pR = h.data(5)
        bst = cgutils.alloca_once(b, h.vt)
        arg = cgutils.alloca_once(b, h.vt)
        idx = cgutils.alloca_once(b, h.vt)
        first = h.splat(b.trunc(args[1], h.i32))
        b.store(h.const(1 << 30), bst)
        b.store(first, arg)
        b.store(first, idx)
        with cgutils.for_range(b, b.sub(args[2], args[1])) as lp:
            e3 = b.mul(b.add(lp.index, args[1]), h.num(3))
            v = None
            for u in range(3):
                o = b.sext(b.load(b.gep(pE, [b.add(e3, h.num(u))])), h.i64)
                x = h.ld(pS, o)
                v = x if v is None else b.add(v, x)
            cur = b.load(bst)
            ix = b.load(idx)
            lt = b.icmp_signed('<', v, cur)
            b.store(b.select(lt, v, cur), bst)
            b.store(b.select(lt, ix, b.load(arg)), arg)
            b.store(b.add(ix, h.const(1)), idx)
        h.st(b.load(bst), pR, args[6])
        h.st(b.load(arg), pR, args[7])
        return ctx.get_dummy_value()

    return signature, gen


def _lanes(h, values):
    return ir.Constant(h.vt, [ir.Constant(h.i32, x) for x in values])


@intrinsic
def vmark(tyctx, O, C, pos, ln, sg, d):
    # updates up to 8 cells and returns the sum of their new costs
    q = types.int64
    signature = q(O, C, q, q, q, q)

    def gen(ctx, b, sig, args):
        h = Vec(ctx, b, sig, args)
        pO = h.data(0)
        pC = h.data(1)
        nil = h.const(0)
        m = b.icmp_signed('<', _lanes(h, range(8)), h.splat(b.trunc(args[3], h.i32)))
        do = b.select(m, h.splat(b.trunc(args[4], h.i32)), nil)
        dc = b.select(m, h.splat(b.trunc(args[5], h.i32)), nil)
        h.st(b.add(h.ld(pO, args[2]), do), pO, args[2])
        c = b.add(h.ld(pC, args[2]), dc)
        h.st(c, pC, args[2])
        v = b.select(m, c, nil)
        for k in (4, 2, 1):
            v = b.add(v, b.shuffle_vector(v, nil, _lanes(h, [x ^ k for x in range(8)])))
        return b.sext(b.extract_element(v, ir.Constant(h.i32, 0)), h.i64)

    return signature, gen


@intrinsic
def vover(tyctx, O, pos, ln):
    # non-zero if one of up to 8 cells is overbooked
    q = types.int64
    signature = q(O, q, q)

    def gen(ctx, b, sig, args):
        h = Vec(ctx, b, sig, args)
        m = b.icmp_signed('<', _lanes(h, range(8)), h.splat(b.trunc(args[2], h.i32)))
        v = b.select(m, h.ld(h.data(0), args[1]), h.const(0))
        over = b.icmp_signed('>', v, h.const(1))
        return b.zext(b.bitcast(over, ir.IntType(8)), h.i64)

    return signature, gen


U13 = np.uint64(13)
U7 = np.uint64(7)
U17 = np.uint64(17)
U33 = np.uint64(33)


@njit(_nrt=False)
def rnd(st):
    x = st[0]
    x ^= x << U13
    x ^= x >> U7
    x ^= x << U17
    st[0] = x
    return np.int64(x >> U33)


@njit(_nrt=False)
def rf(st):
    return (rnd(st) + 0.5) * (1.0 / 2147483648.0)


@njit(_nrt=False)
def fpartner(r, K, R, z):
    lo = 0
    hi = K
    sp = 0.45 * K
    if r >= K:
        lo = K
        hi = R
        sp = 0.7 * (R - K)
    u = z * (1.0 / 2147483648.0)
    d = (1 + int(u * u * sp)) * (1 - 2 * (z & 1))
    q = r + d
    if q < lo or q >= hi:
        q = r - d
    if q < lo or q >= hi:
        return -1
    return q


@njit(_nrt=False)
def polish(Y, perm, V, F, G, PW, CC, Q0, B, own, MK, WF, WI):
    # one pass of true-cost re-planning; B must describe the feasible schedule Y
    n = G[0]
    for x in range(n):
        i = perm[x]
        if Y[i, 0] < 0:
            continue
        cur = rowcost(i, Y, V, F, CC)
        mark(i, -1, Y, V, B, own)
        place(i, n > 0, n > 0, 0.0, cur - 1e-6, Y, V, F, G, PW, CC, Q0, B, MK, WF, WI)
        mark(i, i, Y, V, B, own)
    return total(Y, V, F, CC)


@njit
def patterns(V, G, PW, W):
    # a pattern is up to two fixed tugs plus the cheapest tug from an index upwards
    n = G[0]
    K = G[1]
    R = G[2]
    H = G[3]
    cap = 180
    E = np.zeros(3 * n * (K + cap + 2) + 3, np.int32)
    tb = np.zeros((K * K // 2 + K + 1, 3), np.int64)
    ne = 0
    for i in range(n):
        need = V[i, 6]
        W[i, 3] = ne
        s1 = 0
        while s1 < K and PW[s1] < need:
            s1 += 1
        if s1 < K:
            E[3 * ne] = 16 * R
            E[3 * ne + 1] = 16 * R
            E[3 * ne + 2] = 16 * s1 + 8
            ne += 1
        if H >= 2:
            z = K
            for x in range(s1):
                while z > 0 and PW[z - 1] >= need - PW[x]:
                    z -= 1
                s = max(z, x + 1)
                if s < s1:
                    E[3 * ne] = 16 * x
                    E[3 * ne + 1] = 16 * R
                    E[3 * ne + 2] = 16 * s + 8
                    ne += 1
        if H >= 3:
            m = 0
            for x in range(s1):
                z = K
                for y in range(x + 1, K - 1):
                    if PW[y] + PW[y + 1] >= need:
                        break
                    rem = need - PW[x] - PW[y]
                    while z > 0 and PW[z - 1] >= rem:
                        z -= 1
                    s = max(z, y + 1)
                    if s < K and PW[y] + PW[s] < need:
                        tb[m, 0] = x
                        tb[m, 1] = y
                        tb[m, 2] = s
                        m += 1
            take = min(m, cap)
            for j in range(take):
                y = (j * m) // take
                E[3 * ne] = 16 * tb[y, 0]
                E[3 * ne + 1] = 16 * tb[y, 1]
                E[3 * ne + 2] = 16 * tb[y, 2] + 8
                ne += 1
        W[i, 4] = ne
    return E


@njit(_nrt=False)
def fteam(e, off, K, col, E, S, A):
    so = np.int64(E[3 * e + 2])
    m = S[np.uint64(off + so)]
    k = so >> 4
    while k < K - 1 and S[np.uint64(off + 16 * k)] != m:
        k += 1
    x = np.int64(E[3 * e]) >> 4
    y = np.int64(E[3 * e + 1]) >> 4
    A[2, col] = k
    A[2, col + 1] = x if x < K else -1
    A[2, col + 2] = y if y < K else -1


@njit(_nrt=False)
def fplace(i, local, bound, X, V, W, G, TC, C, E, S, RS, A):
    K = G[1]
    R = G[2]
    TS = G[5]
    Q = A.shape[1]
    NB = Q >> 3
    RH = 2 * Q + 8
    BS = 16 * (R + 1)
    alo = V[i, 0]
    ahi = V[i, 1]
    e0 = W[i, 3]
    e1 = W[i, 4]
    A[2, 7] = WCAP  # reports the value of the best plan
    if ahi < alo or e1 <= e0:
        return False
    eta = V[i, 2]
    tin = V[i, 3]
    D = V[i, 4]
    tout = V[i, 5]
    fb = V[i, 7]
    Li = V[i, 9]
    Lo = V[i, 10]
    w = W[i, 1]
    jc = W[i, 2]
    if local:
        alo = max(alo, X[i, 1] - 3)
    blo = alo + tin
    olo = blo + D
    room = V[i, 8] - olo + 1
    if local:
        room = min(room, 8)
    na = min(ahi - alo + 1, room)
    eps = min(G[4], room)
    nb = min(na + eps, room)
    no = min(nb + eps, room)
    base = w * (tin + D + tout)
    zero = np.int64(0)
    for blk in range((na + 7) >> 3):
        vscan(C, TS, alo + 8 * blk, Li, tin, zero, K, TC, S, blk * BS)
        vbest(E, e0, e1, S, blk * BS, RS, 8 * blk, RH + 8 * blk)
    mi = SENT
    for x in range(na):
        v = RS[x] + jc * abs(alo + x - eta)
        mi = min(mi, v)
        A[0, x] = ((v - w * x) << 16) + x
    if base + mi >= bound:
        return False
    for blk in range((nb + 7) >> 3):
        vscan(C, TS, blo + 8 * blk, D, zero, fb, R, TC, S, blk * BS)
    for blk in range((no + 7) >> 3):
        vscan(C, TS, olo + 8 * blk, Lo, tout, zero, K, TC, S, (NB + blk) * BS)
        vbest(E, e0, e1, S, (NB + blk) * BS, RS, Q + 8 * blk, RH + Q + 8 * blk)
    for x in range(no):
        A[1, x] = ((RS[np.uint64(Q + x)] + w * x) << 16) + x
    best = SENT
    p1 = zero
    p2 = zero
    for x in range(nb):
        m1 = A[0, np.uint64(min(x, na - 1))]
        m2 = A[1, x]
        for u in range(1, eps + 1):
            m1 = min(m1, A[0, np.uint64(min(max(x - u, 0), na - 1))])
            m2 = min(m2, A[1, np.uint64(min(x + u, no - 1))])
        bc = S[np.uint64((x >> 3) * BS + (x & 7) + 16 * fb + 8)]
        v = (((m1 >> 16) + (m2 >> 16) + bc) << 16) + x
        better = v < best
        p1 = m1 if better else p1
        p2 = m2 if better else p2
        best = min(best, v)
    xb = best & 65535
    xa = p1 & 65535
    xo = p2 & 65535
    val = (best >> 16) + base
    A[2, 7] = val
    if val >= bound:
        return False
    a = alo + xa
    o = olo + xo
    fteam(np.int64(RS[RH + xa]), (xa >> 3) * BS + (xa & 7), K, zero, E, S, A)
    pos = Q + xo
    if o < a + Li and Lo > 0:
        # the inbound team is still busy
        for x in range(3):
            k = A[2, x]
            if k >= 0:
                C[k * TS + o] += WCAP
        vscan(C, TS, o, Lo, tout, zero, K, TC, S, 2 * NB * BS)
        vbest(E, e0, e1, S, 2 * NB * BS, RS, 2 * Q, RH + 2 * Q)
        for x in range(3):
            k = A[2, x]
            if k >= 0:
                C[k * TS + o] -= WCAP
        val += np.int64(RS[2 * Q]) - np.int64(RS[pos])
        A[2, 7] = val
        pos = 2 * Q
        if val >= bound:
            return False
    fteam(np.int64(RS[RH + pos]), (pos >> 3) * BS + (pos & 7), K, zero + 3, E, S, A)
    off = (xb >> 3) * BS + (xb & 7)
    bm = S[off + 16 * fb + 8]
    r = fb
    while r < R - 1 and S[np.uint64(off + 16 * r)] != bm:
        r += 1
    X[i, 0] = r
    X[i, 1] = a
    X[i, 2] = blo + xb
    X[i, 3] = o
    for x in range(6):
        X[i, 4 + x] = A[2, x]
    return True


@njit(_nrt=False)
def fmark(i, sg, irho, TS, X, V, TC, O, C):
    # adds or removes vessel i; returns its tug cost plus its cell costs afterwards
    v = 0
    d = sg * irho
    for cc in range(3, 10):
        c = cc if cc > 3 else 0
        r = X[i, c]
        if r < 0:
            continue
        s, e = span(i, c, X, V)
        while s < e:
            v += vmark(O, C, r * TS + s, e - s, sg, d)
            s += 8
        v += TC[r] * (V[i, 3] if c < 7 else V[i, 5])
    return v


@njit(_nrt=False)
def fconf(i, TS, X, V, O, rc):
    for cc in range(3, 10):
        c = cc if cc > 3 else 0
        r = X[i, c]
        if r < 0:
            continue
        s, e = span(i, c, X, V)
        while s < e:
            if vover(O, r * TS + s, e - s) != 0:
                rc[r] += 1
                return True
            s += 8
    return False


@njit(_nrt=False)
def link(i, sg, X, V, LS, LN):
    for cc in range(3, 10):
        c = cc if cc > 3 else 0
        if X[i, c] < 0:
            continue
        r = np.uint64(X[i, c])
        s, e = span(i, c, X, V)
        if e <= s:
            continue
        key = (s << 40) | (e << 20) | (i << 4) | c
        m = LN[r]
        if sg > 0:
            LN[r] = m + 1
            while m > 0 and LS[r, np.uint64(m - 1)] > key:
                LS[r, np.uint64(m)] = LS[r, np.uint64(m - 1)]
                m -= 1
            LS[r, np.uint64(m)] = key
        else:
            q = 0
            for x in range(m):
                k = LS[r, x]
                LS[r, np.uint64(q)] = k
                q += np.int64(k != key)
            LN[r] = q


@njit(_nrt=False)
def occupy(R, TS, O, LS, LN, rc):
    for c in range(O.shape[0]):
        O[c] = 0
    nov = 0
    for r in range(R):
        b = r * TS
        for x in range(LN[r]):
            key = LS[r, x]
            O[np.uint64(b + (key >> 40))] += 1
            O[np.uint64(b + ((key >> 20) & 1048575))] -= 1
        acc = 0
        ov = 0
        for t in range(b, b + TS):
            u = np.uint64(t)
            acc += O[u]
            O[u] = acc
            ov += max(acc - 1, 0)
        rc[r] = ov
        nov += ov
    return nov


@njit(_nrt=False, fastmath=True)
def reprice(step, down, irho, P, O, C, PS):
    up = np.float32(step)
    dn = np.float32(-down)
    lo = np.float32(0.0)
    hi = np.float32(2000000.0)
    N = P.shape[0]
    for c in range(N):
        d = max(dn, up * np.float32(np.int32(min(O[c], 4) - 1)))
        P[c] = min(max(lo, P[c] + d), hi)
    for c in range(N):
        C[c] = np.int32(P[c])
    acc = 0
    for c in range(N):
        acc += C[c]
        PS[c + 1] = acc
    for c in range(N):
        C[c] += irho * O[c]


@njit(_nrt=False, fastmath=True)
def smooth(lo, hi, rate, P2, WN, SW):
    TS = P2.shape[1]
    a = np.float32(rate)
    for t in range(TS):
        SW[t] = 1e-6
    for r in range(lo, hi):
        for t in range(TS):
            SW[t] += P2[r, t]
    for r in range(lo, hi):
        for t in range(TS):
            P2[r, t] += a * (SW[t] * WN[r, t] - P2[r, t])


@njit(_nrt=False)
def fpair(r1, r2, z0, K, TS, inv, X, V, PW, TC, PS, LS, LN, DI):
    # six-state DP over the merged bookings; values carry the move mask in 32 low bits
    u1 = np.uint64(r1)
    u2 = np.uint64(r2)
    n1 = LN[u1]
    n2 = LN[u2]
    M = n1 + n2
    if M == 0:
        return
    LS[u1, n1] = SENT
    LS[u2, n2] = SENT
    z = z0
    w0 = 0
    if M > 32:
        w0 = ri(M - 31)
    dp = PW[u2] - PW[u1]
    dc = np.int64(TC[u2]) - np.int64(TC[u1])
    g1 = r1 * TS
    g2 = r2 * TS
    x = 0
    y = 0
    a1 = 0
    a2 = 0
    a3 = 0
    b1 = 0
    b2 = 0
    b3 = 0
    e1 = 0
    e2 = 0
    e3 = 0
    for m in range(M):
        ka = LS[u1, np.uint64(x)]
        kb = LS[u2, np.uint64(y)]
        sd = np.int64(kb < ka)
        key = min(ka, kb)
        x += 1 - sd
        y += sd
        sg = 1 - 2 * sd
        q = r2 + sd * (r1 - r2)
        s = key >> 40
        e = (key >> 20) & 1048575
        i = (key >> 4) & 65535
        DI[0, m] = key
        DI[1, m] = sd
        d = (PS[np.uint64(g2 + e)] - PS[np.uint64(g2 + s)]
             - PS[np.uint64(g1 + e)] + PS[np.uint64(g1 + s)])
        if r1 < K:
            ob = np.int64((key & 15) >= 7)
            k0 = X[i, 4 + 3 * ob]
            k1 = X[i, 5 + 3 * ob]
            k2 = X[i, 6 + 3 * ob]
            # index -1 is the last berth, whose power is 0
            ok = ((PW[k0] + PW[k1] + PW[k2] + sg * dp >= V[i, 6])
                  & (k0 != q) & (k1 != q) & (k2 != q))
            d += dc * V[i, 3 + 2 * ob]
        else:
            ok = q >= V[i, 7]
        j = m - w0
        good = np.int64(ok & (j >= 0) & (j < 32))
        z = (z * 1103515245 + 12345) & 2147483647
        v = np.int64(sg * d * inv) + (((z >> 15) * 82) >> 16) - 41
        v = min(max(v, -131072), 131072)
        alt = FORB + (((v << 32) + (np.int64(1) << (j & 31)) - FORB) & (-good))
        c0 = alt & (-sd)
        c1 = alt - c0
        o1 = max(0, min(e, e1) - s) << 42
        o2 = max(0, min(e, e2) - s) << 42
        o3 = max(0, min(e, e3) - s) << 42
        na = c0 + min(min(b1 + o2, b2 + o3), b3)
        nb = c1 + min(min(a1 + o2, a2 + o3), a3)
        a3 = c0 + o1 + min(a2, a3)
        b3 = c1 + o1 + min(b2, b3)
        a2 = c0 + o1 + a1
        b2 = c1 + o1 + b1
        a1 = na
        b1 = nb
        e3 = e2
        e2 = e1
        e1 = e
    best = min(min(min(a1, a2), a3), min(min(b1, b2), b3))
    mask = best & 4294967295
    if mask == 0 or (best >> 32) > 8388608:
        return
    x = 0
    y = 0
    for m in range(M):
        key = DI[0, m]
        j = m - w0
        sd = DI[1, m] ^ ((mask >> (j & 31)) & np.int64((j >= 0) & (j < 32)))
        LS[u1, np.uint64(x)] = key
        LS[u2, np.uint64(y)] = key
        x += 1 - sd
        y += sd
        X[(key >> 4) & 65535, key & 15] = r1 + sd * (r2 - r1)
    LN[u1] = x
    LN[u2] = y


@njit
def fsoft(mode, tend, scale, rho0, rho1, sf, isc, X, XB, p0, Q0, pu, order,
          ctl, PB, PR, st,
          W, TC, E, S, RS, A, V, F, G, PW, CC, B, own, MK, WF, WI, LS, LN, DF, DI):
    # mode 0: estimate prices into p0; mode 1: anneal towards feasibility
    n = G[0]
    K = G[1]
    R = G[2]
    TS = G[5]
    N = R * TS
    t0 = now()
    dt = max(tend - t0, 1e-6)
    P = np.zeros(N, np.float32)
    P2 = P.reshape((R, TS))
    PA = np.zeros(N)
    O = np.zeros(N + 16, np.int32)
    UL = np.zeros(n + 1, np.int64)
    UA = np.zeros(n + 1, np.int64)
    UB = np.zeros(n + 1, np.int64)
    C = np.zeros(N + 64, np.int32)
    PS = np.zeros(N + 2, np.int64)
    WN = np.zeros((R, TS), np.float32)
    SW = np.zeros(TS, np.float32)
    Y = np.full((n, 10), -1, np.int64)
    XO = np.full((n, 10), -1, np.int64)
    perm = np.arange(n)
    todo = np.zeros(n + 1, np.int64)
    rc = np.zeros(R, np.int64)
    zero = np.int64(0)
    one = np.int64(1)
    mp = 0.0
    for i in range(n):
        mp += F[i, 0] / n
    for t in range(TS):
        for g in range(2):
            lo = 0 if g == 0 else K
            hi = K if g == 0 else R
            sw = 0.0
            for r in range(lo, hi):
                sw += p0[t, r] + 0.03 * scale
            for r in range(lo, hi):
                WN[r, t] = (p0[t, r] + 0.03 * scale) / sw
                P2[r, t] = p0[t, r] * isc
    build_lists(X, V, LS, LN)
    # mode 2 restarts from the best schedule and its prices PB
    # ctl: 0/1 range of f, 2 best cost, 3 its f, 4 usual polish gain, 5 weight of PB
    best = 1e30
    fa = 0.0
    fz = 1.0
    if mode == 2:
        fa = ctl[0]
        fz = ctl[1]
        best = ctl[2]
        for c in range(N):
            P[c] += ctl[5] * (PB[c] - P[c])
    gain = ctl[4]
    mpi = mp * isc
    lastpol = -100
    lastrep = -100
    cnt = 0
    sweep = 0
    frac = 0.0
    while True:
        if (sweep & 3) == 0:
            frac = (now() - t0) / dt
        last = frac >= 1.0
        f = fa + (fz - fa) * min(frac, 1.0)
        rho = isc * scale * rho0 * (rho1 / rho0) ** f
        if mode == 0:
            step = rho * (0.45 - 0.3 * f)
            kap = 1.0
            pe = 0.6
            pn = 0.6
            kick = 0.0
        else:
            step = sf * rho
            kap = 0.03 ** (f ** 1.6)
            pe = 0.28
            pn = 0.32
            kick = rho * (1.0 - f)
            if f > 0.88:
                zz = 4.0 ** ((f - 0.88) / 0.12)
                rho *= zz
                step *= math.sqrt(zz)
        irho = np.int64(min(rho, 2000000.0)) + 1
        nov = occupy(R, TS, O, LS, LN, rc)
        if mode >= 1:
            go = last
            if f > 0.4 and sweep > 1 and not go:
                if sweep - lastrep >= 32:
                    go = True
                elif nov < 4 + n // 16 and (nov < 3 or sweep - lastrep >= 2):
                    go = total(X, V, F, CC) + (0.2 * nov - 0.4) * mp < best + gain
            if go:
                lastrep = sweep
                val = repair(X, Y, perm, order, todo, V, F, G, PW, CC, Q0, B, own, MK, WF, WI)
                ago = sweep - lastpol
                if (val < best or (ago >= 4 and val < best + 0.8 * gain)
                        or (ago >= 20 and val < best + gain + 0.08 * mp)):
                    lastpol = sweep
                    val2 = polish(Y, perm, V, F, G, PW, CC, Q0, B, own, MK, WF, WI)
                    gain += 0.25 * (val - val2 - gain)
                    ctl[4] = gain
                    if val2 < best - 1e-7:
                        best = val2
                        copyx(Y, XB)
                        ctl[2] = best
                        ctl[3] = f
                        for c in range(N):
                            PB[c] = P[c]
        elif f > 0.5:
            cnt += 1
            for c in range(N):
                PA[c] += P[c]
        if last:
            break
        # prices
        if mode >= 1 and (sweep & 3) == 0:
            smooth(zero, K, 0.2 * sf, P2, WN, SW)
            smooth(K, R, 0.2 * sf, P2, WN, SW)
        reprice(step, step * kap, irho, P, O, C, PS)
        # vessels
        if (sweep & 1) == 0:
            for x in range(n - 1, 0, -1):
                y = (rnd(st) * (x + 1)) >> 31
                i = perm[x]
                perm[x] = perm[y]
                perm[y] = i
        nu = 0
        if mode >= 1:
            for x in range(n):
                i = perm[x]
                UL[nu] = i
                UA[nu] = V[i, 0] - 1
                UB[nu] = V[i, 1] + 1
                nu += np.int64((X[i, 0] < 0) & (pu[i] > 0.0))
        itau = 1.0 / (0.03 * mpi + 0.5 * rho + 1.0)
        for x in range(n):
            i = perm[x]
            pen = W[i, 0]
            u = rf(st)
            if X[i, 0] < 0:
                if u >= pn * pu[i]:
                    continue
                bd = pen + np.int64(-kick * math.log(1.0 - 0.999 * rf(st)))
                if fplace(i, n < 0, bd, X, V, W, G, TC, C, E, S, RS, A):
                    fmark(i, one, irho, TS, X, V, TC, O, C)
                    link(i, one, X, V, LS, LN)
            else:
                if u > pe:
                    if u > 0.85 or not fconf(i, TS, X, V, O, rc):
                        continue
                cur = fmark(i, -one, irho, TS, X, V, TC, O, C)
                cur += (W[i, 1] * (X[i, 3] + V[i, 5] - X[i, 1])
                        + W[i, 2] * abs(X[i, 1] - V[i, 2]))
                loc = cur <= pen and rf(st) < 0.75
                for c in range(10):
                    XO[i, c] = X[i, c]
                moved = fplace(i, loc, min(cur, pen), X, V, W, G, TC, C, E, S, RS, A)
                surplus = pen - min(cur, pen)
                if moved:
                    surplus = pen - A[2, 7]
                # while the vessel is out, offer its room to an unserved one
                sub = -1
                if nu > 0 and surplus < 0.5 * mpi and rf(st) < 0.7:
                    a0 = XO[i, 1]
                    ticket = (rnd(st) * 230) >> 31
                    at = (rnd(st) * nu) >> 31
                    for y in range(min(nu, 32)):
                        at += 1
                        if at >= nu:
                            at = 0
                        ua = np.uint64(at)
                        near = np.int64((UA[ua] <= a0) & (a0 <= UB[ua]))
                        ticket -= near * np.int64(PR[i, np.uint64(UL[ua])])
                        if ticket < 0:
                            break
                    cand = UL[at]
                    if ticket < 0 and X[cand, 0] < 0:
                        X[cand, 1] = min(max(a0, V[cand, 0]), V[cand, 1])
                        bd = W[cand, 0] - surplus
                        aff = 254.0
                        if fplace(cand, n > 0, bd, X, V, W, G, TC, C, E, S, RS, A):
                            sub = cand
                            UL[at] = i
                            UA[at] = V[i, 0] - 1
                            UB[at] = V[i, 1] + 1
                            PR[cand, i] = max(np.int64(PR[cand, i]), 128)
                        else:
                            aff = 254.0 * math.exp(min(0.0, max(-20.0, (bd - A[2, 7]) * itau)))
                        PR[i, cand] = max(1, (np.int64(PR[i, cand]) + np.int64(aff)) >> 1)
                if sub >= 0:
                    link(i, -one, XO, V, LS, LN)
                    X[i, 0] = -1
                    link(sub, one, X, V, LS, LN)
                    fmark(sub, one, irho, TS, X, V, TC, O, C)
                elif moved:
                    link(i, -one, XO, V, LS, LN)
                    link(i, one, X, V, LS, LN)
                    fmark(i, one, irho, TS, X, V, TC, O, C)
                elif cur <= pen:
                    fmark(i, one, irho, TS, X, V, TC, O, C)
                else:
                    link(i, -one, X, V, LS, LN)
                    X[i, 0] = -1
        # timelines
        inv = 1024.0 / irho
        off = ri(R)
        for x in range(R):
            r = x + off
            if r >= R:
                r -= R
            reps = 0
            if rc[r] > 0:
                reps = 1
                if mode >= 1:
                    reps = 6 if nov < 16 else 4
            elif rf(st) < 0.7:
                reps = 1
            prev = -1
            for y in range(reps):
                q = fpartner(r, K, R, rnd(st))
                if q >= 0 and q != prev:
                    prev = q
                    fpair(r, q, rnd(st), K, TS, inv, X, V, PW, TC, PS, LS, LN, DI)
        sweep += 1
    if mode == 0 and cnt > 0:
        for r in range(R):
            for t in range(TS):
                p0[t, r] = PA[r * TS + t] / (cnt * isc)
    return best


def _run(ins, tools, limit, warm):
    t0 = time.perf_counter()
    n = int(ins["vessel_num"])
    J = int(ins["berth_num"])
    K = int(ins["tugboat_num"])
    T = int(ins["time_periods"])
    H = min(3, int(ins["max_tugboats_per_service"]))

    def empty():
        return {"vessel_assignments": {i: None for i in range(n)},
                "inbound_tugboats": {i: [] for i in range(n)},
                "outbound_tugboats": {i: [] for i in range(n)}}

    if n == 0 or J == 0 or K == 0 or H < 1:
        return empty()
    R = K + J
    w1, w2, w3, w4 = ins["objective_weights"]
    rin = ins["inbound_preparation_time"]
    rout = ins["outbound_preparation_time"]
    eps = int(ins["time_constraint_tolerance"])
    start = ins["horizon_rule"] == "start"
    P = ins["tugboat_horsepower"]
    C = ins["berth_capacities"]
    tc = ins["tugboat_costs"]
    tugs = sorted(range(K), key=lambda k: (P[k], tc[k]))
    berths = sorted(range(J), key=lambda j: C[j])
    PW = np.zeros(R, np.int64)
    CC = np.zeros(R)
    for r, k in enumerate(tugs):
        PW[r] = P[k]
        CC[r] = w4 * tc[k]
    V = np.zeros((n, 11), np.int64)
    F = np.zeros((n, 3))
    NW = (R + 63) // 64
    MU = np.zeros((n + 1, NW), np.uint64)
    full = (1 << 64) - 1

    def setmask(row, lo, hi):
        z = (1 << hi) - (1 << lo)
        for w in range(NW):
            MU[row, w] = np.uint64((z >> (64 * w)) & full)

    setmask(n, 0, K)
    for i in range(n):
        eta = ins["vessel_etas"][i]
        tin = ins["vessel_inbound_service_times"][i]
        tout = ins["vessel_outbound_service_times"][i]
        D = ins["vessel_durations"][i]
        sz = ins["vessel_sizes"][i]
        omax = T if start else T - tout
        alo = max(1 if start else 0, eta - ins["vessel_early_limits"][i])
        ahi = min(eta + ins["vessel_late_limits"][i], omax - tin - D)
        fb = K + sum(1 for c in C if c < sz)
        if fb >= R:
            ahi = alo - 1
        V[i] = (alo, ahi, eta, tin, D, tout, ins["vessel_horsepower_requirements"][i],
                fb, omax, tin + rin, tout + rout)
        al = ins["vessel_priority_weights"][i]
        F[i] = (w1 * ins["penalty_parameter"] * al,
                w2 * al * ins["vessel_waiting_costs"][i],
                w3 * al * ins["vessel_jit_costs"][i])
        setmask(i, fb, R)
    MK = MU.view(np.int64)
    lasto = np.minimum(V[:, 8], V[:, 1] + V[:, 3] + V[:, 4] + 2 * eps)
    TT = max(2, int(lasto.max()) + int(V[:, 9:11].max()) + 1)
    G = np.array([n, K, R, H, eps, TT, NW], np.int64)
    B = np.zeros((NW, TT + 1), np.int64)
    own = np.full((R, TT + 1), -1, np.int32)
    L = max(R, TT) + 4
    WF = np.zeros((4, L))
    WI = np.zeros((8, L), np.int64)
    LS = np.zeros((R, 4 * n + 5), np.int64)
    LN = np.zeros(R, np.int64)
    DF = np.zeros((4, 4 * n + 5))
    DI = np.zeros((6, 4 * n + 5), np.int64)
    rest = (V, F, G, PW, CC, B, own, MK, WF, WI, LS, LN, DF, DI)

    def output(X):
        sol = empty()
        for i, row in enumerate(X.tolist()):
            if row[0] >= 0:
                sol["vessel_assignments"][i] = [berths[row[0] - K], row[2]]
                sol["inbound_tugboats"][i] = [[tugs[k], row[1]] for k in row[4:7] if k >= 0]
                sol["outbound_tugboats"][i] = [[tugs[k], row[3]] for k in row[7:10] if k >= 0]
        return sol

    def submit(X):
        if not warm:
            try:
                tools["submit"](output(X))
            except Exception:
                pass

    budget = max(0.01, limit * 0.99 - 0.028)

    def at(x):
        return float(t0 + budget * x)

    def blank():
        return np.full((n, 10), -1, np.int64)

    mp = max(1e-6, float(F[:, 0].mean()))
    scale = 0.8 * mp / (1.3 * max(1.0, float((V[:, 9] + V[:, 10]).mean())))

    # prices
    XS = blank()
    p = np.zeros((TT, R))
    p0 = np.zeros((TT, R))
    Q0 = np.zeros((TT + 1, R))
    pu = np.ones(n)
    order = np.arange(n, dtype=np.int64)
    isc = float(1 << 18) / max(1e-6, float(F[:, 0].max()))
    extra = ()
    if FAST[0]:
        W = np.zeros((n, 5), np.int64)
        W[:, :3] = np.minimum(np.rint(F * isc), float(WCAP)).astype(np.int64)
        TC = np.minimum(np.rint(CC * isc), float(1 << 20)).astype(np.int32)
        E = patterns(V, G, PW, W)
        width = max(1, int((V[:, 1] - V[:, 0]).max()) + 1) + 2 * eps
        NB = (min(width, TT) + 7) // 8 + 1
        ssz = (2 * NB + 1) * 16 * (R + 1)
        raw = np.zeros(ssz + 32, np.int32)
        sh = ((-raw.ctypes.data) % 64) // 4
        extra = (W, TC, E, raw[sh:sh + ssz], np.zeros(32 * NB + 32, np.int32),
                 np.zeros((3, 8 * NB), np.int64))

    ctl = np.zeros(6)
    PB = np.zeros(R * TT, np.float32)
    PR = np.ones((n, n), np.uint8)
    st = np.array([int(np.random.randint(1, 2 ** 31 - 1)) * 2654435761 + 88172645463325252],
                  dtype=np.uint64)

    def negotiate(mode, end, ra, rb, sf, X, XB):
        if FAST[0]:
            fsoft(mode, at(end), scale, ra, rb, sf, isc, X, XB, p0, Q0, pu, order,
                  ctl, PB, PR, st, *(extra + rest))
        else:
            soft(mode, at(end), scale, ra, rb, X, XB, p0.copy(), p0, Q0, pu, order, *rest)

    used = min(0.3, (time.perf_counter() - t0) / budget)
    pos = used + 0.035
    negotiate(0, pos, 0.3, 0.07, 0.15, XS, blank())
    Q0[1:] = np.cumsum(p0, axis=0)
    rp = reduced(V, F, G, PW, CC, Q0, B, MK, WF, WI)
    pu = np.maximum(0.04, np.exp(np.clip(rp / (0.1 * mp) + 0.3, -20.0, 0.0)))
    pu[rp < -1e11] = 0.0
    order = np.ascontiguousarray(np.argsort(-rp), dtype=np.int64)
    marginal = np.exp(-np.clip(rp / (0.2 * mp), 0.0, 20.0))
    PR[:] = (1.0 + 90.0 * np.outer(marginal, pu)).astype(np.uint8)

    def run_lns(X, end, Ta, Tb, th):
        return lns(at(end), Ta * mp, Tb * mp, th, X, Q0, pu, rp, order, *rest)

    def run_soft(end, r0, r1, sf):
        XB = blank()
        negotiate(1, end, r0, r1, sf, XS.copy(), XB)
        return XB

    # pilots
    XL = XS.copy()
    pos += 0.014
    cl = run_lns(XL, pos, 0.04, 0.004, 0.65)
    bestX, bestc = XL, cl
    submit(bestX)
    res = []
    for r1 in (0.45, 1.0, 2.2):
        XB = run_soft(pos + 0.031, 0.12, r1, 0.15)
        pos += 0.035
        c = run_lns(XB, pos, 0.008, 0.002, 0.2)
        res.append((c, r1))
        if c < bestc:
            bestX, bestc = XB, c
    submit(bestX)
    cs = min(res)[0]
    ws = [math.exp(-(c - cs) / (0.004 * cs + 1e-9)) for c, _ in res]
    r1 = math.exp(sum(w * math.log(r) for w, (_, r) in zip(ws, res)) / sum(ws))

    if cs < cl * 1.012:
        end = 0.80 if cs < cl * 0.992 else 0.6
        XB = run_soft(end, 0.12, r1, 0.125)
        end += 0.11
        if FAST[0]:
            # short restarts around the stage at which the best schedule appeared
            fbest = min(0.9, max(0.6, float(ctl[3])))
            while True:
                pos = (time.perf_counter() - t0) / budget
                if pos > end - 0.001:
                    break
                u = float(np.random.random())
                ctl[0] = fbest - 0.02 - 0.22 * u
                ctl[1] = min(1.0, fbest + 0.06 + 0.12 * np.random.random())
                ctl[5] = 0.65 + 0.35 * np.random.random()
                sf = float(0.06 + 0.08 * np.random.random())
                negotiate(2, min(end, pos + 0.002 * 5.0 ** u), 0.12, r1, sf, XB.copy(), XB)
        c = run_lns(XB, end + 0.015, 0.008, 0.002, 0.2)
        if c < bestc:
            bestX, bestc = XB, c
        submit(bestX)
        if bestc < cl * 0.988:
            run_lns(bestX, 0.985, 0.012, 0.002, 0.35)
        else:
            run_lns(bestX, 0.985, 0.026, 0.002, 0.55)
        run_lns(bestX, 1.0, 0.003, 0.0005, 0.05)
    else:
        run_lns(bestX, 0.96, 0.042, 0.004, 0.65)
        run_lns(bestX, 1.0, 0.005, 0.001, 0.05)
    return output(bestX)


def warmup(instance, tools):
    try:
        _run(instance, tools, 0.1, True)
    except Exception:
        FAST[0] = False
        _run(instance, tools, 0.1, True)
    _run(instance, tools, 0.1, True)


def solve(instance, tools, time_limit_s):
    return _run(instance, tools, float(time_limit_s), False)
