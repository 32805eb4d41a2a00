# Exported by evoheur: candidate 8, ok.
# Made by revise from 7.
# From the run 1: model-written (claude).
# Problem channel, --tools fast.
# Training score 0.40453 at 2 s.

import time
import math
import random
import numpy as np
from numba import njit

U = np.uint64
BIG = 2000
MAXN = 60000
MAXA = 150000
HS = 1 << 17
POOL = 2000000
# J columns: 0 offE, 1 offB, 2 k, 3 dd, 4 nv, 5 weight, 6 deadline, 7 follower,
#            8 lag, 9 first pred, 10 number of preds, 11 release


def _moves():
    rg = random.Random(5)
    types = [(0, 1)] * 5 + [(1, 0)] * 5 + [(1, 1)] * 6 + [(0, 2)] * 3 + [(2, 0)] * 3 + \
            [(2, 2), (1, 2), (2, 1), (0, 3), (3, 0)]
    out = []
    while len(out) < 4096:
        if rg.random() < 0.025:
            out.append((1, 0, 0, rg.randrange(2)))
            continue
        l1, l2 = rg.choice(types)
        if rg.random() < 0.03:
            l1, l2 = rg.choice([(0, 4), (4, 0), (0, 5), (5, 0), (3, 3)])
        base = l1 + l2 + (1 if l1 == 0 or l2 == 0 else 0)
        if l1 == 1 and l2 == 1:
            base = 3
        ln = base + int(rg.expovariate(1 / (2.2 if rg.random() < 0.85 else 8.0)))
        if ln > 32:
            continue
        rev = (1 if rg.random() < 0.25 else 0) + (2 if rg.random() < 0.25 else 0)
        out.append((ln, l1, l2, rev))
    return np.array(out, np.int8)


MV = _moves()
LG = -np.log((np.arange(4096) + 0.5) / 4096)
PAR = np.ones((POOL, 2), np.int32)


def new_graph():
    return (np.ones((MAXN, 4), np.int32), np.ones((MAXA, 5), np.int32),
            np.ones(HS, np.int32), np.ones(MAXN, np.int64),
            np.ones(20000, np.int32), np.ones(2, np.int64))


G1 = new_graph()
G2 = new_graph()
G3 = new_graph()


@njit(inline='always')
def step(oe, ob, k, dd, nvo, m, r, E, B, v0, v1, v2, gap, aD, mb):
    tb = max(r, max(E - oe, B - ob))
    a0 = (v0 >> 1) + (dd if (v0 & 1) else -dd)
    a1 = (v1 >> 1) + (dd if (v1 & 1) else -dd)
    a2 = (v2 >> 1) + (dd if (v2 & 1) else -dd)
    one = k == 1
    p01 = max(a0, a1)
    p02 = max(a0, a2)
    p12 = max(a1, a2)
    c0 = a0 if one else p01
    c1 = a1 if one else p02
    c2 = a2 if one else p12
    m1 = min(c1, c2)
    m0 = min(c0, m1)
    ca = m1 if m == 1 else c2
    cb = m0 if m == 0 else ca
    al = max(p01, a2)
    cc = al if k == 3 else cb
    tt = max(tb, cc)
    t = tb if k == 0 else tt
    s1 = 1 if c1 <= t else 0
    s = 2 if c2 <= t else s1
    nv = 2 * t + nvo
    x1 = v0 if s >= 1 else v1
    y1 = v1 if s == 2 else v2
    xa = v1 if s == 1 else v2
    x2 = v0 if s == 2 else xa
    xb = x2 if k == 2 else nv
    x = x1 if one else xb
    y = y1 if one else nv
    mn = min(x, y)
    mx = max(x, y)
    u0 = min(mn, nv)
    u2 = max(mx, nv)
    u1 = max(mn, min(mx, nv))
    w0 = v0 if k == 0 else u0
    w1 = v1 if k == 0 else u1
    w2 = v2 if k == 0 else u2
    En = t + oe + gap
    Bn = t + ob + gap
    F = 2 * min(Bn - mb, En - aD)
    return t, s, En, Bn, max(w0, F), max(w1, F), max(w2, F)


@njit
def ain(v, D, E):
    return max(E, (v >> 1) + (D if (v & 1) else -D))


@njit
def full(J, P, o, pen, S, R):
    n = o.shape[0]
    gap = P[0]
    aD = abs(P[1])
    mb = P[2]
    for j in range(n):
        R[j] = J[j, 11]
    S[0, 0] = -1000
    S[0, 1] = -1000
    S[0, 2] = -4000
    S[0, 3] = -4000
    S[0, 4] = -4000
    tot = -P[3]
    for p in range(n):
        j = o[p] >> 2
        t, s, E, B, v0, v1, v2 = step(J[j, 0], J[j, 1], J[j, 2], J[j, 3], J[j, 4], o[p] & 3, R[j],
                                      S[p, 0], S[p, 1], S[p, 2], S[p, 3], S[p, 4], gap, aD, mb)
        c = J[j, 5] * t + pen * max(0, t - J[j, 6])
        f = J[j, 7]
        if f >= 0:
            R[f] = max(J[f, 11], t + J[j, 8])
        S[p + 1, 0] = E
        S[p + 1, 1] = B
        S[p + 1, 2] = v0
        S[p + 1, 3] = v1
        S[p + 1, 4] = v2
        S[p + 1, 5] = t
        S[p + 1, 6] = c
        S[p + 1, 7] = s
        tot += c
    return tot


# node: out head, in head, next in level, level; arc: from, to, job, next out, next in
@njit
def gclear(G, n):
    N, A, H, KY, LV, CN = G
    H[:] = -1
    LV[:n + 1] = -1
    N[0, 0] = -1
    N[0, 1] = -1
    N[0, 2] = -1
    N[0, 3] = 0
    KY[0] = 0
    LV[0] = 0
    CN[0] = 1
    CN[1] = 0


@njit
def gadd(G, Z, o):
    N, A, H, KY, LV, CN = G
    n = o.shape[0]
    if CN[0] + n >= MAXN or CN[1] + n >= MAXA:
        return 0
    u = 0
    new = 0
    for p in range(n):
        j = o[p] >> 2
        e = np.int64(N[u, 0])
        while e >= 0 and A[e, 2] != j:
            e = np.int64(A[e, 3])
        if e >= 0:
            u = np.int64(A[e, 1])
            continue
        key = KY[u] ^ Z[j]
        h = key & (HS - 1)
        while H[h] >= 0 and KY[H[h]] != key:
            h = (h + 1) & (HS - 1)
        v = np.int64(H[h])
        if v < 0:
            v = CN[0]
            CN[0] += 1
            H[h] = v
            KY[v] = key
            N[v, 0] = -1
            N[v, 1] = -1
            N[v, 2] = LV[p + 1]
            N[v, 3] = p + 1
            LV[p + 1] = v
        e = CN[1]
        CN[1] += 1
        A[e, 0] = u
        A[e, 1] = v
        A[e, 2] = j
        A[e, 3] = N[u, 0]
        A[e, 4] = N[v, 1]
        N[u, 0] = e
        N[v, 1] = e
        u = v
        new += 1
    return new


@njit
def garc(N, A, H, KY, LV, CN, u, j, zj):
    e = np.int64(N[u, 0])
    while e >= 0:
        if A[e, 2] == j:
            return np.int64(A[e, 1])
        e = np.int64(A[e, 3])
    key = KY[u] ^ zj
    h = key & (HS - 1)
    while H[h] >= 0 and KY[H[h]] != key:
        h = (h + 1) & (HS - 1)
    v = np.int64(H[h])
    if v < 0:
        v = CN[0]
        CN[0] += 1
        H[h] = v
        KY[v] = key
        lv = N[u, 3] + 1
        N[v, 0] = -1
        N[v, 1] = -1
        N[v, 2] = LV[lv]
        N[v, 3] = lv
        LV[lv] = v
    e = CN[1]
    CN[1] += 1
    A[e, 0] = u
    A[e, 1] = v
    A[e, 2] = j
    A[e, 3] = N[u, 0]
    A[e, 4] = N[v, 1]
    N[u, 0] = e
    N[v, 1] = e
    return v


@njit
def gmerge(G, Gs, Z):
    N, A, H, KY, LV, CN = G
    As = Gs[1]
    Cs = Gs[5]
    if CN[0] + Cs[0] >= MAXN or CN[1] + Cs[1] >= MAXA:
        return
    mp = np.zeros(Cs[0], np.int64)
    for e in range(Cs[1]):
        j = np.int64(As[e, 2])
        mp[As[e, 1]] = garc(N, A, H, KY, LV, CN, mp[As[e, 0]], j, Z[j])


@njit
def gexpand(G, Z, J, PR):
    N, A, H, KY, LV, CN = G
    na = CN[1]
    for e in range(na):
        u = np.int64(A[e, 0])
        a = np.int64(A[e, 2])
        e2 = np.int64(N[A[e, 1], 0])
        while e2 >= 0:
            if e2 < na:
                b = np.int64(A[e2, 2])
                ok = J[b, 11] + J[b, 0] < J[a, 11] + J[a, 0] + 600
                for q in range(J[b, 10]):
                    if PR[b, q] == a:
                        ok = False
                if ok:
                    if CN[0] + 3 >= MAXN or CN[1] + 3 >= MAXA:
                        return
                    x = garc(N, A, H, KY, LV, CN, u, b, Z[b])
                    garc(N, A, H, KY, LV, CN, x, a, Z[a])
            e2 = np.int64(A[e2, 3])


@njit
def dp(J, P, G, PAR, n, K0, C, W, cs, guide):
    N, A, H, KY, LV, CN = G
    gap = P[0]
    D = P[1]
    aD = abs(D)
    mb = P[2]
    nn = CN[0]
    K = min(K0, POOL // (nn + 1))
    first = np.full(n, n + 1, np.int64)
    last = np.zeros(n, np.int64)
    for e in range(CN[1]):
        j = A[e, 2]
        lv = N[A[e, 0], 3]
        if lv < first[j]:
            first[j] = lv
        if lv > last[j]:
            last[j] = lv
    slot = np.full(n, -1, np.int64)
    send = np.zeros(n + 1, np.int64)
    ns = 0
    SG = np.zeros((n + 1, 8), np.int64)
    RG = np.zeros(n + 1, np.int64)
    TG = np.zeros(n + 1, np.int64)
    full(J, P, guide, np.int64(nn), SG, RG)
    for p in range(n):
        TG[guide[p] >> 2] = SG[p + 1, 5]
    knee = np.zeros(n + 1, np.int64)
    slope = np.zeros(n + 1, np.int64)
    byf = np.argsort(first)
    ptr = 0
    for j in byf:
        f = J[j, 7]
        if f >= 0:
            q = 0
            while q < ns and send[q] >= first[j]:
                q += 1
            if q == ns:
                ns += 1
            send[q] = last[f]
            slot[f] = q
    wid = np.zeros(n + 1, np.int64)
    for u in range(nn):
        wid[N[u, 3]] += 1
    half = wid.max() * K + 2
    WD = 12 + ns
    L = np.empty((2 * half, WD), np.int64)
    st = np.zeros(nn, np.int64)
    en = np.zeros(nn, np.int64)
    rr = np.zeros(ns + 1, np.int64)
    L[0, :] = 0
    L[0, 1] = -1000
    L[0, 2] = -1000
    L[0, 3] = -4000
    L[0, 4] = -4000
    L[0, 5] = -4000
    L[0, 10] = -1
    en[0] = 1
    npar = 0
    for lev in range(1, n + 1):
        top = (lev & 1) * half
        while ptr < n and first[byf[ptr]] < lev:
            f = J[byf[ptr], 7]
            ptr += 1
            if f >= 0:
                knee[slot[f]] = TG[f]
                slope[slot[f]] = 16 if TG[f] == RG[f] else 5
        v = np.int64(LV[lev])
        while v >= 0:
            b0 = top
            e = np.int64(N[v, 1])
            while e >= 0:
                u = A[e, 0]
                j = np.int64(A[e, 2])
                e = np.int64(A[e, 4])
                k = J[j, 2]
                f = J[j, 7]
                sl = slot[j]
                for li in range(st[u], en[u]):
                    l = U(li)
                    r = J[j, 11]
                    if sl >= 0:
                        r = max(r, L[l, 12 + sl])
                    m = 0
                    t0 = 0
                    while m <= 2:
                        t, s, E, B, v0, v1, v2 = step(J[j, 0], J[j, 1], k, J[j, 3], J[j, 4], m, r,
                                                      L[l, 1], L[l, 2], L[l, 3], L[l, 4], L[l, 5],
                                                      gap, aD, mb)
                        code = j * 4 + m
                        if m == 0:
                            t0 = t
                        elif t - t0 > 30:
                            break
                        if k == 1 or k == 2:
                            m = max(s, m) + 1
                        else:
                            m = 3
                        g = L[l, 0] + J[j, 5] * t + BIG * max(0, t - J[j, 6])
                        i0 = ain(v0, D, E)
                        i1 = ain(v1, D, E)
                        i2 = ain(v2, D, E)
                        F = B - mb
                        for q in range(ns):
                            z = L[l, U(12 + q)]
                            rr[q] = max(z, F) if z > 0 else 0
                        if sl >= 0:
                            rr[sl] = 0
                        if f >= 0:
                            rr[slot[f]] = max(J[f, 11], t + J[j, 8])
                        dom = False
                        xi = b0
                        while xi < top:
                            x = U(xi)
                            dg = g - L[x, 0]
                            if dg >= 0:
                                d = max(max(L[x, 1] - E, L[x, 2] - B),
                                        max(L[x, 3] - v0, max(L[x, 4] - v1, L[x, 5] - v2)) >> 1)
                                d = max(max(d, 0), max(L[x, 6] - i0, max(L[x, 7] - i1, L[x, 8] - i2)))
                                d *= C
                                if d <= dg:
                                    for q in range(ns):
                                        d += W * max(0, L[x, U(12 + q)] - rr[q])
                                    if d <= dg:
                                        dom = True
                                        break
                            if dg <= 0:
                                d = max(max(E - L[x, 1], B - L[x, 2]),
                                        max(v0 - L[x, 3], max(v1 - L[x, 4], v2 - L[x, 5])) >> 1)
                                d = max(max(d, 0), max(i0 - L[x, 6], max(i1 - L[x, 7], i2 - L[x, 8])))
                                d *= C
                                if d <= -dg:
                                    for q in range(ns):
                                        d += W * max(0, rr[q] - L[x, U(12 + q)])
                                    if d <= -dg:
                                        top -= 1
                                        for q in range(WD):
                                            L[x, q] = L[U(top), q]
                                        continue
                            xi += 1
                        if dom:
                            continue
                        sc = 16 * g + cs * (2 * (E + B + i0 + i1 + i2) + v0 + v1 + v2)
                        for q in range(ns):
                            sc += slope[q] * rr[q] + (18 - slope[q]) * max(0, rr[q] - knee[q])
                        if lev == n:
                            sc = g
                        y = top
                        if top - b0 >= K:
                            y = b0
                            for q in range(b0 + 1, top):
                                if L[q, 9] > L[y, 9]:
                                    y = q
                            if L[y, 9] <= sc:
                                continue
                        else:
                            top += 1
                        L[y, 0] = g
                        L[y, 1] = E
                        L[y, 2] = B
                        L[y, 3] = v0
                        L[y, 4] = v1
                        L[y, 5] = v2
                        L[y, 6] = i0
                        L[y, 7] = i1
                        L[y, 8] = i2
                        L[y, 9] = sc
                        L[y, 10] = L[l, 10]
                        L[y, 11] = code
                        for q in range(ns):
                            L[y, 12 + q] = rr[q]
            st[v] = b0
            en[v] = top
            for q in range(b0, top):
                PAR[npar, 0] = L[q, 10]
                PAR[npar, 1] = L[q, 11]
                L[q, 10] = npar
                npar += 1
            v = np.int64(N[v, 2])
    v = np.int64(LV[n])
    y = st[v]
    for q in range(st[v], en[v]):
        if L[q, 0] < L[y, 0]:
            y = q
    out = np.empty(n, np.int64)
    z = L[y, 10]
    for p in range(n - 1, -1, -1):
        out[p] = PAR[z, 1]
        z = np.int64(PAR[z, 0])
    return out, L[y, 0] - P[3]


@njit
def sa(J, PR, P, order, wt, a, b, iters, T0, T1, pen, nsnap, skip, seed, MV, LG, Z, G):
    n = order.shape[0]
    gap = P[0]
    D = P[1]
    aD = abs(D)
    mb = P[2]
    o = order.copy()
    best = order.copy()
    buf = order.copy()
    pos = np.full(n + 1, -1, np.int64)
    stamp = np.zeros(n + 1, np.int64)
    pe = np.zeros(n + 1, np.int64)
    R = np.zeros(n + 1, np.int64)
    S = np.zeros((n + 1, 8), np.int64)
    TS = np.zeros((n + 1, 8), np.int64)
    lf = np.zeros(n + 1, np.int64)
    lr = np.zeros(n + 1, np.int64)
    cur = full(J, P, o, pen, S, R)
    bc = cur if skip == 0 else (1 << 60)
    for p in range(n):
        pos[o[p] >> 2] = p
    PT = np.empty(4096, np.int16)
    tw = 0.0
    for p in range(a, b):
        tw += wt[p]
    p = a
    acc = wt[a]
    for q in range(4096):
        while acc < (q + 0.5) * tw / 4096 and p < b - 1:
            p += 1
            acc += wt[p]
        PT[q] = p
    x = U(seed)
    it = 0
    inner = iters // nsnap + 1
    for sn in range(nsnap):
        T = T0 * (T1 / T0) ** (sn / max(1, nsnap - 1))
        for _ in range(inner):
            x = x * U(6364136223846793005) + U(1442695040888963407)
            r = np.int64(x >> U(28))
            mv = r & 4095
            ln = np.int64(MV[mv, 0])
            lo = np.int64(PT[(r >> 12) & 4095]) - (ln >> 1)
            hi = lo + ln
            if lo < a or hi > b:
                continue
            l1 = np.int64(MV[mv, 1])
            l2 = np.int64(MV[mv, 2])
            rev = np.int64(MV[mv, 3])
            thr = np.int64(T * LG[(r >> 24) & 4095])
            if ln == 1:
                code = o[lo]
                if J[code >> 2, 2] == 3:
                    continue
                buf[lo] = (code & -4) + ((code & 3) + 1 + rev) % 3
                thr = thr >> 2
            else:
                q = hi - 1 if l2 > 0 else lo + l1
                if l2 > 1 and (rev & 1) == 0:
                    q = hi - l2
                if R[U(o[U(q)] >> 2)] - S[U(lo + 1), 5] > thr + 60:
                    continue
                w = lo
                for q in range(l2):
                    z = hi - 1 - q if (rev & 1) else hi - l2 + q
                    buf[U(w)] = o[U(z)] & -4
                    w += 1
                q = lo + l1
                while q < hi - l2:
                    buf[U(w)] = o[U(q)] & -4
                    w += 1
                    q += 1
                for q in range(l1):
                    z = lo + l1 - 1 - q if (rev & 2) else lo + q
                    buf[U(w)] = o[U(z)] & -4
                    w += 1
            it += 1
            p = lo
            E = S[U(p), 0]
            B = S[U(p), 1]
            v0 = S[U(p), 2]
            v1 = S[U(p), 3]
            v2 = S[U(p), 4]
            delta = 0
            pend = 0
            nl = 0
            cnt = 0
            ok = True
            while p < n:
                code = buf[U(p)]
                j = U(code >> 2)
                if p < hi:
                    pz = U(J[j, 9])
                    if (pos[pz] >= lo) & (stamp[pz] != it):
                        ok = False
                        break
                    if J[j, 10] > 1:
                        for q in range(1, J[j, 10]):
                            zz = PR[j, q]
                            if pos[zz] >= lo and stamp[zz] != it:
                                ok = False
                        if not ok:
                            break
                    stamp[j] = it
                t, s, E, B, v0, v1, v2 = step(J[j, 0], J[j, 1], J[j, 2], J[j, 3], J[j, 4], code & 3,
                                              R[j], E, B, v0, v1, v2, gap, aD, mb)
                c = J[j, 5] * t + pen * max(0, t - J[j, 6])
                pend -= pe[U(p)]
                p += 1
                up = U(p)
                delta += c - S[up, 6]
                uc = U(cnt)
                TS[uc, 0] = E
                TS[uc, 1] = B
                TS[uc, 2] = v0
                TS[uc, 3] = v1
                TS[uc, 4] = v2
                TS[uc, 5] = t
                TS[uc, 6] = c
                TS[uc, 7] = p
                cnt += 1
                f = J[j, 7]
                if f >= 0:
                    nr = max(J[f, 11], t + J[j, 8])
                    old = R[f]
                    if nr != old:
                        lf[nl] = f
                        lr[nl] = old
                        nl += 1
                        R[f] = nr
                        q = pos[f]
                        if q >= hi:
                            ot = S[q + 1, 5]
                            if nr > ot:
                                pe[q] = nr - ot
                                pend += nr - ot
                            elif old == ot:
                                pe[q] = 2 * (nr - ot)
                                pend += 2 * (nr - ot)
                if p >= hi:
                    ex = delta + pend - thr
                    if ex > 0:
                        oE = S[up, 0]
                        d = max(max(oE - E, S[up, 1] - B),
                                max(S[up, 2] - v0, max(S[up, 3] - v1, S[up, 4] - v2)) >> 1)
                        d = max(d, ain(S[up, 2], D, oE) - ain(v0, D, E))
                        d = max(d, ain(S[up, 3], D, oE) - ain(v1, D, E))
                        d = max(d, ain(S[up, 4], D, oE) - ain(v2, D, E))
                        if ex > 6 * d:
                            ok = False
                            break
                    if ((E ^ S[up, 0]) | (B ^ S[up, 1]) | (v0 ^ S[up, 2]) |
                            (v1 ^ S[up, 3]) | (v2 ^ S[up, 4])) == 0:
                        nx = n
                        for q in range(nl):
                            zz = pos[lf[q]]
                            if zz >= p and zz < nx and pe[zz] != 0:
                                nx = zz
                        p = nx
                        E = S[U(p), 0]
                        B = S[U(p), 1]
                        v0 = S[U(p), 2]
                        v1 = S[U(p), 3]
                        v2 = S[U(p), 4]
            for q in range(nl):
                pe[pos[lf[q]]] = 0
            if ok and delta <= thr:
                for q in range(lo, hi):
                    code = buf[U(q)]
                    o[U(q)] = code
                    pos[U(code >> 2)] = q
                for q in range(cnt):
                    up = U(TS[q, 7])
                    for w in range(7):
                        S[up, w] = TS[q, w]
                cur += delta
                if cur < bc and sn >= skip:
                    bc = cur
                    for q in range(a, b):
                        best[U(q)] = o[U(q)]
            else:
                for q in range(nl):
                    R[lf[q]] = lr[q]
                q = lo
                while q < hi:
                    buf[U(q)] = o[U(q)]
                    q += 1
        if sn >= skip:
            gadd(G, Z, o)
    gadd(G, Z, best)
    return best, bc


@njit
def cross(J, P, Z, x, y, pen, S, R):
    # improve x with blocks of y that lie between common cut points
    n = x.shape[0]
    sl = np.empty(n + 1, np.int64)
    sh = np.empty(n + 1, np.int64)
    m = 0
    h = 0
    lo = 0
    for p in range(n):
        h = h ^ Z[x[p] >> 2] ^ Z[y[p] >> 2]
        if h == 0:
            if p > lo or x[p] != y[p]:
                sl[m] = lo
                sh[m] = p + 1
                m += 1
            lo = p + 1
    cur = x.copy()
    tr = x.copy()
    cc = full(J, P, cur, pen, S, R)
    for rep in range(3):
        imp = False
        for span in range(4):
            for i in range(m - span):
                ch = False
                for p in range(sl[i], sh[i + span]):
                    if tr[p] != y[p]:
                        ch = True
                        tr[p] = y[p]
                if ch:
                    c = full(J, P, tr, pen, S, R)
                    if c < cc:
                        cc = c
                        imp = True
                        for p in range(sl[i], sh[i + span]):
                            cur[p] = tr[p]
                    else:
                        for p in range(sl[i], sh[i + span]):
                            tr[p] = cur[p]
        if not imp:
            break
    return cur, cc


def fallback(instance, tools, tl):
    t0 = time.perf_counter()
    ms = instance["movements"]
    by = {m["id"]: m for m in ms}

    def rd(m):
        if m["follows"] is None:
            r = m["request_time"]
        else:
            q = by[m["follows"]]
            r = rd(q) + q["anchorage_time"] + q["channel_time"] + q["basin_time"] + \
                q["mooring_time"] + m["handling_time"]
        return max(r, m["tide_window"][0]) if m["tide_window"] else r

    o = list(tools["repair_order"](sorted(by, key=lambda i: rd(by[i]))))
    W = tools["waiting"]
    c = W(o)
    bo, bc = o, c
    n = len(o)
    while n > 1:
        fr = (time.perf_counter() - t0) / (0.9 * tl)
        if fr >= 1:
            break
        i = random.randrange(n)
        j = i + random.choice((-1, 1)) * (1 + int(random.expovariate(0.4)))
        if j < 0 or j >= n:
            continue
        q = o[:]
        if random.random() < 0.3:
            q[i], q[j] = q[j], q[i]
        else:
            q.insert(j, q.pop(i))
        d = W(q)
        if d <= c - 30 * 0.1 ** fr * math.log(1 - random.random()):
            o, c = q, d
            if c < bc:
                bo, bc = o, c
    return tools["decode"](bo)


class Model:
    def __init__(self, inst):
        ms = self.ms = inst["movements"]
        n = self.n = len(ms)
        ix = {m["id"]: i for i, m in enumerate(ms)}
        gap = max(1, inst["safety_gap"])
        lg, sh = inst["long_reposition"], inst["short_reposition"]
        D = lg - sh
        J = [[0] * 12 for _ in range(n)]
        pr = [[] for _ in range(n)]
        dur = [m["channel_time"] + m["basin_time"] + m["mooring_time"] for m in ms]
        mb = 0
        for i, m in enumerate(ms):
            r = J[i]
            an = m["anchorage_time"]
            if m["direction"] == "in":
                r[1] = m["channel_time"]
                r[3] = D
                r[4] = 2 * (dur[i] + sh) + 1
            else:
                r[0] = dur[i]
                r[1] = dur[i] - m["channel_time"]
                r[4] = 2 * (dur[i] + lg)
                mb = max(mb, r[1])
            r[2] = m["tugs_required"]
            r[5] = 1
            r[6] = 10 ** 9
            r[7] = -1
            r[11] = (m["request_time"] or 0) + an
            if m["tide_window"]:
                r[11] = max(r[11], m["tide_window"][0] + an)
                r[6] = m["tide_window"][1] - dur[i]
        const = 0
        for i, m in enumerate(ms):
            if m["follows"] is not None:
                q = ix[m["follows"]]
                J[q][5] = 0
                J[q][7] = i
                J[q][8] = dur[q] + m["handling_time"]
                const += J[q][8]
                pr[i].append(q)
            else:
                const += m["request_time"] + m["anchorage_time"]
        for a, b in inst["precedences"]:
            if ix[a] not in pr[ix[b]]:
                pr[ix[b]].append(ix[a])
        for _ in range(n + 1):
            ch = False
            for i in range(n):
                for q in pr[i]:
                    v = max(J[q][11] + J[q][0] + gap - J[i][0], J[q][11] + J[q][1] + gap - J[i][1])
                    if J[q][7] == i:
                        v = max(v, J[q][11] + J[q][8])
                    if v > J[i][11]:
                        J[i][11] = v
                        ch = True
            if not ch:
                break
        PR = np.zeros((n, max(1, max(len(p) for p in pr))), np.int64)
        for i in range(n):
            J[i][9] = pr[i][0] if pr[i] else n
            J[i][10] = len(pr[i])
            for q, v in enumerate(pr[i]):
                PR[i, q] = v
        self.Jl = J
        self.J = np.array(J, np.int64)
        self.PR = PR
        self.P = np.array([gap, D, mb, const], np.int64)
        self.Z = np.array([random.getrandbits(62) for _ in range(n)], np.int64)
        self.init = np.array(sorted(range(n), key=lambda i: J[i][11] + J[i][0]), np.int64) * 4
        self.S = np.zeros((n + 1, 8), np.int64)
        self.R = np.zeros(n + 1, np.int64)
        self.tsa = 0.0
        self.tdp = 0.0

    def cost(self, o, pen=BIG):
        return full(self.J, self.P, o, pen, self.S, self.R)

    def merge(self, x, cx, y, cy):
        if cy < cx:
            x, y = y, x
        return cross(self.J, self.P, self.Z, x, y, BIG, self.S, self.R)

    def weights(self, o):
        self.cost(o)
        w = np.minimum(self.S[1:, 5] - self.R[o >> 2], 300).astype(np.float64)
        ker = np.array([1, 2, 3, 4, 4, 4, 4, 4, 3, 2, 1]) / 32.0
        return np.convolve(w, ker)[5:5 + self.n] + 8.0

    def sa(self, o, wt, a, b, iters, T0, T1, pen, nsnap, skip):
        t = time.perf_counter()
        r = sa(self.J, self.PR, self.P, o, wt, int(a), int(b), int(iters), float(T0), float(T1),
               int(pen), int(nsnap), int(skip), random.getrandbits(62), MV, LG, self.Z, G1)
        self.tsa += time.perf_counter() - t
        return r

    def dp(self, G, guide, K, C=12, W=3, cs=3):
        t = time.perf_counter()
        r = dp(self.J, self.P, G, PAR, self.n, K, C, W, cs, guide)
        self.tdp += time.perf_counter() - t
        return r

    def run(self, o, wt, a, b, per, T0, T1, pen, nsnap, K, pool=False, widen=False):
        iters = per * (b - a)
        gclear(G1, self.n)
        o0, c0 = self.sa(o, wt, a, b, iters, T0, T1, pen, nsnap, nsnap // 8)
        nodes = int(G1[5][0])
        if pool:
            gmerge(G3, G1, self.Z)
        if widen:
            gexpand(G1, self.Z, self.J, self.PR)
        o1, c1 = self.dp(G1, o0, K, 12, 3, 3)
        c0 = self.cost(o0)
        o1, c1 = self.merge(o1, c1, o0, c0)
        gclear(G1, self.n)
        gadd(G1, self.Z, o1)
        o2, c2 = self.sa(o1, wt, a, b, iters // 5, 22, 10, 100, 60, 0)
        c2 = self.cost(o2)
        if pool:
            gmerge(G3, G1, self.Z)
        o3, c3 = self.dp(G1, o2, 32, 20, 4, 3)
        if c2 < c3:
            o3, c3 = o2, c2
        if c1 < c3:
            o3, c3 = o1, c1
        self.info = (c0, c1, c3, nodes)
        return o3, c3

    def solution(self, o):
        self.cost(o)
        S = self.S.tolist()
        tv = [-4000] * 3
        out = []
        for p, code in enumerate(o.tolist()):
            j = code >> 2
            t, s = S[p + 1][5], S[p + 1][7]
            k = self.Jl[j][2]
            sr = sorted(range(3), key=tv.__getitem__)
            if k == 0:
                use = []
            elif k == 1:
                use = [sr[s]]
            elif k == 2:
                use = [sr[q] for q in range(3) if q != 2 - s]
            else:
                use = sr
            for q in use:
                tv[q] = 2 * t + self.Jl[j][4]
            m = self.ms[j]
            out.append({"id": m["id"], "start": int(t - m["anchorage_time"]),
                        "tugs": sorted(q + 1 for q in use)})
        return {"movements": out}


def warmup(instance, tools):
    M = Model(instance)
    wt = M.weights(M.init)
    o, c = M.run(M.init, wt, 0, M.n, 100, 50, 10, 20, 16, 4)
    gclear(G2, M.n)
    gadd(G2, M.Z, o)
    gclear(G3, M.n)
    gmerge(G3, G2, M.Z)
    gexpand(G3, M.Z, M.J, M.PR)
    M.dp(G3, o, 8)
    search(M, tools, time.perf_counter(), 30.0, 0.05)
    M.solution(o)


def search(M, tools, t0, limit, base):
    clock = time.perf_counter
    n = M.n
    rank = np.empty(n, np.int64)
    rank[M.init >> 2] = np.arange(n)
    last = 0.0
    longest = 0.0
    t_elite = 0.0
    t_pool = 0.0
    sent = None
    gcosts = []
    todo = 0
    side = None
    sidec = 0
    gclear(G3, n)
    gclear(G2, n)
    best = M.init
    bc = M.cost(best)
    wt = np.ones(n)
    vis = np.zeros(n)
    trace = []
    runs = 0
    fresh = 0
    while True:
        t1 = clock()
        old = bc
        feas = M.cost(best, 0) == bc
        glob = todo == 0
        on_side = False
        if glob:
            a, b = 0, n
            start = M.init if random.random() < 0.85 else best
            w = wt if random.random() < 0.5 else np.sqrt(wt)
            per = random.choice((300, 500, 700, 1000)) if runs else 300
            if runs >= 2:
                todo = max(1, int(n / 55 + random.random()))
        else:
            todo -= 1
            on_side = len(gcosts) % 2 == 1 and sidec > bc
            ln = min(n, random.randint(22, 60))
            pri = wt / (vis[best >> 2] + 1) * (1 + 0.6 * np.random.random(n))
            if on_side:
                pri = pri * (0.2 + (side != best))
            c = int(np.argmax(pri))
            a = max(0, min(n - ln, c - ln // 2 + random.randint(-5, 5)))
            b = a + ln
            vis[best[a:b] >> 2] += 1
            start = (side if on_side else best).copy()
            if random.random() < (0.25 if on_side else 0.6):
                seg = start[a:b] >> 2
                start[a:b] = seg[np.argsort(rank[seg])] * 4
            w = wt + 15.0
            per = random.choice((500, 800, 1300))
        pen = random.choice((3, 6, 12, 30)) if feas or runs == 0 else random.choice((30, 300))
        T0 = 45.0 * 4.0 ** random.random()
        if not glob:
            T0 *= max(1.0, float(wt[a:b].mean()) / 100.0) ** 0.5
        o, c = M.run(start, w, a, b, per, T0, 13.0 + 0.11 * T0, pen, 300, 20, True, False)
        if glob:
            gcosts.append(c)
            side, sidec = o, c
        elif on_side:
            side, sidec = M.merge(side, sidec, o, c)
        runs += 1
        fresh += gadd(G2, M.Z, o)
        o, c = M.merge(best, bc, o, c)
        if c < bc:
            trace.append(("G" if glob else "s" if on_side else "w", round(clock() - t0, 3), c))
        best, bc = o, c
        t2 = clock()
        room = t2 - t0 + 1.3 * longest < limit - 0.03
        if room and runs % 4 == 0 and t_pool < 0.07 * (t2 - t0):
            gadd(G3, M.Z, best)
            o, c = M.dp(G3, best, 24, 14, 4, random.randint(2, 5))
            fresh += gadd(G2, M.Z, o)
            o, c = M.merge(best, bc, o, c)
            if c < bc:
                best, bc = o, c
                trace.append(("P", round(clock() - t0, 3), c))
            if G3[5][0] > 25 * n:
                gclear(G3, n)
            t_pool += clock() - t2
        elif room and fresh and runs > 1 and t_elite < 0.1 * (t2 - t0):
            fresh = 0
            gadd(G2, M.Z, best)
            if random.random() < 0.35:
                gclear(G1, n)
                gmerge(G1, G2, M.Z)
                gexpand(G1, M.Z, M.J, M.PR)
                o, c = M.dp(G1, best, 48, 25, 5, random.randint(2, 5))
                gadd(G2, M.Z, o)
            else:
                o, c = M.dp(G2, best, 80, 40, 8, random.randint(2, 5))
            o, c = M.merge(best, bc, o, c)
            if G2[5][0] > 15 * n:
                gclear(G2, n)
                gadd(G2, M.Z, o)
            t_elite += clock() - t2
            if c < bc:
                best, bc = o, c
                trace.append(("E", round(clock() - t0, 3), c))
            elif c > bc:
                trace.append(("lost", c - bc))
        if G3[5][0] > 45 * n:
            gclear(G3, n)
        wt = M.weights(best)
        now = clock()
        longest = max(longest * 0.98, now - t1)
        el = now - t0
        if bc < old:
            last = el
        if el + 1.4 * longest > limit - 0.04 or bc == 0:
            break
        if M.cost(best, 0) == bc:
            if sent != bc and el + 4 * longest > 0.75 * limit:
                sent = bc
                tools["submit"](M.solution(best))
            need = base * min(2.0, max(0.8, bc / (45.0 * n)))
            hits = gcosts.count(bc)
            if hits >= 4 and hits >= 0.3 * len(gcosts):
                need *= 0.5
            if el > need and el > last + 0.65 * need:
                break
    trace.append(("runs", runs, "global", len(gcosts), "hits", gcosts.count(bc)))
    return best, bc, trace


def solve(instance, tools, time_limit_s):
    clock = time.perf_counter
    t0 = clock()
    if instance["num_tugs"] != 3 or len(instance["movements"]) < 3:
        return fallback(instance, tools, time_limit_s)
    M = Model(instance)
    base = 0.42 * (M.n / 100.0) ** 1.9 * max(1.0, time_limit_s / 2.0) ** 0.6
    best, bc, trace = search(M, tools, t0, time_limit_s, base)
    print(round(M.tsa, 3), round(M.tdp, 3), trace[-30:])
    print("final", bc)
    sol = M.solution(best)
    if not tools["is_feasible"](sol):
        print("INFEASIBLE", tools["violations"](sol)[:3])
        return tools["decode"](tools["repair_order"]([m["id"] for m in sol["movements"]]))
    return sol
