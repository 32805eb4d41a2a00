# Exported by evoheur: candidate 12, ok.
# Made by revise from 11.
# From the run 1: model-written (claude).
# Problem multi_base_tugboat_routing_and_scheduling_problem, --tools basic.
# Training score 2474.97907 at 5 s.

import time
import math
import random
import numpy as np
from numba import njit

SUBMIT = [None]
MN = 3100
MM = 1550
MG = 8
I = np.int64

_f = []
for _x in "W mc dl tot best lbs lbf blink bsc tv floor ptabu pstr tu eta pun".split():
    _f.append((_x, 'f8'))
for _x in "n m N nj nt nk it hE tE hL tL npd nun nv nact nnb qmax dmax soft tick K2".split():
    _f.append((_x, 'i8'))
_f.append(('rs', 'u8'))
_f.append(('pr', 'f8', (8,)))
_f.append(('st', 'f8', (32,)))
for _x in "a b du H E L oE oL avg ic bon dq BE key".split():
    _f.append((_x, 'f8', (MN,)))
for _x in "G cnt ocnt stamp tl inE inL pd un upos ns no act sa sb sc".split():
    _f.append((_x, 'i8', (MN,)))
for _x in "hp ah bh cap lim fu ofu lam".split():
    _f.append((_x, 'f8', (MM,)))
for _x in "dep ks kl ln oln BL n3".split():
    _f.append((_x, 'i8', (MM,)))
for _x in "oc oh oe ol sm".split():
    _f.append((_x, 'f8', (4100,)))
for _x in "ok oi oj qE qL ix".split():
    _f.append((_x, 'i8', (4100,)))
for _x in "dc dh de dz".split():
    _f.append((_x, 'f8', (16,)))
for _x in "dx tk ti".split():
    _f.append((_x, 'i8', (16,)))
NE = 24
_f.append(('ne', 'i8'))
_f.append(('pim', 'f8'))
_f.append(('rate', 'f8'))
_f.append(('fix', 'f8'))
_f.append(('km', 'i8', (MM,)))
_f.append(('EO', 'i8', (NE * (MM + 1),)))
_f.append(('EC', 'u2', (NE * MN,)))
_f.append(('ER', 'u2', (NE * MN * MG,)))
_f.append(('ET', 'u2', (NE * MN * MG,)))
_f.append(('J', 'i8', (240000,)))
_f.append(('BR', 'i8', (MN * MG,)))
_f.append(('TM', 'u2', (MN * MG,)))
_f.append(('oTM', 'u2', (MN * MG,)))
_f.append(('NB', 'u2', (MN * 64,)))
for _x in "NX PV O1 O2 O3".split():
    _f.append((_x, 'u2', (MN * MM,)))
_f.append(('D', 'f8', (MN * MN,)))
_f.append(('DT', 'f8', (MN * MN,)))
AR = np.zeros(1, dtype=np.dtype(_f, align=True))
V = {x[0]: (AR[x[0]][0] if len(x) == 3 else AR[x[0]]) for x in _f}

jit = njit(_nrt=False, error_model='numpy')
U1 = np.uint64(6364136223846793005)
U2 = np.uint64(1442695040888963407)
U3 = np.uint64(33)


@jit
def r31(S):
    S.rs = S.rs * U1 + U2
    return I(S.rs >> U3)


@jit
def rf(S):
    return (r31(S) + 0.5) * (1.0 / 2147483648.0)


@jit
def ri(S, n):
    return (r31(S) * n) >> 31


@jit
def price(S, s):
    return min(S.W, S.bsc * S.bon[s])


@jit
def lbv(S, s):
    return min(S.lbf * S.avg[s], S.bsc * S.bon[s])


@jit
def touch(S, s):
    if S.stamp[s] != S.it:
        S.stamp[s] = S.it
        S.tl[S.nt] = s
        S.nt += 1
        S.oE[s] = S.E[s]
        S.oL[s] = S.L[s]
        S.ocnt[s] = S.cnt[s]
        S.ic[s] = -1.0
        for g in range(MG):
            S.oTM[s * MG + g] = S.TM[s * MG + g]


@jit
def pushE(S, s):
    if s < S.n and S.inE[s] == 0:
        S.inE[s] = 1
        S.qE[S.tE & 4095] = s
        S.tE += 1


@jit
def pushL(S, s):
    if s < S.n and S.inL[s] == 0:
        S.inL[s] = 1
        S.qL[S.tL & 4095] = s
        S.tL += 1


@jit
def link(S, k, i, j):
    x = k * S.N + i
    y = k * S.N + j
    q = S.nj
    S.J[q] = x
    S.J[q + 1] = S.NX[x]
    S.J[q + 2] = y
    S.J[q + 3] = S.PV[y]
    S.nj = q + 4
    S.NX[x] = j
    S.PV[y] = i
    pushE(S, j)
    if i < S.n:
        pushL(S, i)
    else:
        pushL(S, j)


@jit
def pen(S, k, d):
    f = S.fu[k] - S.cap[k]
    g = f + d
    x = g + S.fix if g > 1e-8 else 0.0
    y = f + S.fix if f > 1e-8 else 0.0
    return d + S.lam[k] * (x - y)


@jit
def addf(S, k, d, dn):
    if S.ks[k] != S.it:
        S.ks[k] = S.it
        S.kl[S.nk] = k
        S.nk += 1
        S.ofu[k] = S.fu[k]
        S.oln[k] = S.ln[k]
    S.dl += pen(S, k, d)
    S.fu[k] += d
    l0 = S.ln[k]
    l1 = l0 + dn
    S.ln[k] = l1
    if (l0 == 0) != (l1 == 0):
        b = S.dep[k]
        touch(S, b)
        if l0 == 0:
            S.cnt[b] += 1
        else:
            S.cnt[b] -= 1


@jit
def relax(S):
    N = S.N
    while S.hE < S.tE:
        s = S.qE[S.hE & 4095]
        S.hE += 1
        S.inE[s] = 0
        c = S.cnt[s]
        if c == 0:
            continue
        e = S.a[s]
        for g in range(c):
            i = I(S.PV[I(S.TM[s * MG + g]) * N + s])
            e = max(e, S.E[i] + S.du[i] + S.DT[s * N + i])
        if e != S.E[s]:
            if e > S.b[s] + 2e-10:
                return False
            touch(S, s)
            S.E[s] = e
            for g in range(c):
                pushE(S, I(S.NX[I(S.TM[s * MG + g]) * N + s]))
    while S.hL < S.tL:
        s = S.qL[S.hL & 4095]
        S.hL += 1
        S.inL[s] = 0
        c = S.cnt[s]
        if c == 0:
            continue
        e = S.b[s]
        for g in range(c):
            j = I(S.NX[I(S.TM[s * MG + g]) * N + s])
            e = min(e, S.L[j] - S.du[s] - S.D[s * N + j])
        if e < S.E[s] - 2e-10:
            return False
        if e != S.L[s]:
            touch(S, s)
            S.L[s] = e
            for g in range(c):
                pushL(S, I(S.PV[I(S.TM[s * MG + g]) * N + s]))
    return True


@jit
def begin(S):
    S.it += 1
    S.nj = 0
    S.nt = 0
    S.nk = 0
    S.npd = 0
    S.dl = 0.0
    S.lbs = 0.0


@jit
def undo(S):
    while S.hE < S.tE:
        S.inE[S.qE[S.hE & 4095]] = 0
        S.hE += 1
    while S.hL < S.tL:
        S.inL[S.qL[S.hL & 4095]] = 0
        S.hL += 1
    q = S.nj
    while q > 0:
        q -= 4
        S.NX[S.J[q]] = S.J[q + 1]
        S.PV[S.J[q + 2]] = S.J[q + 3]
    for x in range(S.nt):
        s = S.tl[x]
        S.E[s] = S.oE[s]
        S.L[s] = S.oL[s]
        S.cnt[s] = S.ocnt[s]
        for g in range(MG):
            S.TM[s * MG + g] = S.oTM[s * MG + g]
    for x in range(S.nk):
        k = S.kl[x]
        S.fu[k] = S.ofu[k]
        S.ln[k] = S.oln[k]


@jit
def commit(S):
    for x in range(S.nk):
        k = S.kl[x]
        S.tot += S.fu[k] - S.ofu[k]
        if S.fu[k] > S.cap[k] + 1e-8:
            S.nv += 1
        if S.ofu[k] > S.cap[k] + 1e-8:
            S.nv -= 1
    for x in range(S.nt):
        s = S.tl[x]
        if s >= S.n:
            continue
        if S.cnt[s] > 0:
            if S.ic[s] > 0:
                S.avg[s] += 0.05 * (S.ic[s] - S.avg[s])
            if S.ocnt[s] == 0:
                S.nun -= 1
                t = S.un[S.nun]
                S.un[S.upos[s]] = t
                S.upos[t] = S.upos[s]
        elif S.ocnt[s] > 0:
            S.un[S.nun] = s
            S.upos[s] = S.nun
            S.nun += 1


@jit
def save(S):
    c = S.tot + S.W * (S.nun + S.n - S.nact)
    if S.nv == 0 and c < S.best - 1e-6:
        S.best = c
        q = 0
        for k in range(S.m):
            S.BL[k] = S.ln[k]
            i = S.dep[k]
            for _ in range(S.ln[k]):
                i = I(S.NX[k * S.N + i])
                S.BR[q] = i
                S.BE[i] = S.E[i]
                q += 1


@jit
def take(S, s):
    """Move a task (served or not) to the pending list."""
    c = S.cnt[s]
    if c == 0:
        for x in range(S.npd):
            if S.pd[x] == s:
                return
        S.dl -= price(S, s)
    else:
        N = S.N
        touch(S, s)
        S.cnt[s] = 0
        for g in range(c):
            k = I(S.TM[s * MG + g])
            i = I(S.PV[k * N + s])
            j = I(S.NX[k * N + s])
            d = S.ah[k] * S.du[s] + S.bh[k] * (S.DT[s * N + i] + S.D[s * N + j] - S.D[i * N + j])
            addf(S, k, -d, I(-1))
            link(S, k, i, j)
    S.pd[S.npd] = s
    S.npd += 1
    S.lbs += lbv(S, s)


@jit
def has(S, s, k):
    for g in range(S.cnt[s]):
        if S.TM[s * MG + g] == k:
            return True
    return False


@jit
def insert(S, s, best, tabu, fav):
    N = S.N
    n = S.n
    sb = s * N
    a = S.a[s]
    b = S.b[s] + 1e-10
    T = S.du[s]
    H = S.H[s]
    dq = S.dq[s]
    G = S.G[s]
    nb = 0
    cn = S.ns[s]
    only = False
    if fav >= 0:
        if S.hp[fav] >= H:
            only = True
            cn = 1
        else:
            cn = 0
    ob = s * S.m
    for x in range(cn):
        k = I(S.O1[ob + x])
        if only:
            k = fav
        sv = S.ah[k] * T
        bh = S.bh[k]
        lo = sv + bh * dq
        if lo >= best:
            break
        room = S.lim[k] - S.fu[k]
        if lo > room or k == tabu or pen(S, k, lo) >= best:
            continue
        i = S.dep[k]
        if S.cnt[i] >= S.G[i] and S.ln[k] == 0:
            continue
        kb = k * N
        while True:
            j = I(S.NX[kb + i])
            d1 = S.DT[sb + i]
            d2 = S.D[sb + j]
            if max(a, S.E[i] + S.du[i] + d1) <= min(b, S.L[j] - T - d2 + 1e-10):
                d = sv + bh * (d1 + d2 - S.D[i * N + j])
                c = pen(S, k, d)
                if c < best and d <= room and (only or rf(S) >= S.blink):
                    best = c
                    nb = 1
                    S.tk[0] = k
                    S.ti[0] = i
            if j >= n or S.E[j] > b:
                break
            i = j
    if G > 1 and not only:
        q = 0
        rmin = 1e18
        r0 = S.key[s]
        for k in range(S.m):
            h = S.hp[k]
            if h >= H or q > 4000:
                break
            sv = S.ah[k] * T
            bh = S.bh[k]
            lo = sv + bh * dq
            room = S.lim[k] - S.fu[k]
            if lo > room or k == tabu or pen(S, k, lo) + (H - h) * r0 >= best:
                continue
            i = S.dep[k]
            if S.cnt[i] >= S.G[i] and S.ln[k] == 0:
                continue
            kb = k * N
            while True:
                j = I(S.NX[kb + i])
                d1 = S.DT[sb + i]
                d2 = S.D[sb + j]
                e = max(a, S.E[i] + S.du[i] + d1)
                l = min(b, S.L[j] - T - d2 + 1e-10)
                if e <= l:
                    d = sv + bh * (d1 + d2 - S.D[i * N + j])
                    c = pen(S, k, d)
                    if k == fav:
                        c *= 0.55
                    if d <= room and c + (H - h) * r0 < best and q < 4090 and rf(S) >= S.blink:
                        S.oc[q] = c
                        S.oh[q] = h
                        S.oe[q] = e
                        S.ol[q] = l
                        S.ok[q] = k
                        S.oi[q] = i
                        S.oj[q] = j
                        rmin = min(rmin, c / h)
                        q += 1
                if j >= n or S.E[j] > b:
                    break
                i = j
        if q >= 2 and rmin * H < best:
            mn = 1e18
            for x in range(q - 1, -1, -1):
                mn = min(mn, S.oc[x])
                S.sm[x] = mn
            y0 = q
            for x in range(q - 1):
                h = S.oh[x]
                while y0 > 0 and S.oh[y0 - 1] + h >= H:
                    y0 -= 1
                c = S.oc[x]
                for y in range(max(y0, x + 1), q):
                    if c + S.sm[y] >= best:
                        break
                    if c + S.oc[y] < best and S.ok[x] != S.ok[y] and S.oe[x] <= S.ol[y] and S.oe[y] <= S.ol[x]:
                        if (S.oi[x] == S.oj[y] and S.oi[x] < n) or (S.oi[y] == S.oj[x] and S.oi[y] < n):
                            continue
                        best = c + S.oc[y]
                        nb = 2
                        S.tk[0] = S.ok[x]
                        S.ti[0] = S.oi[x]
                        S.tk[1] = S.ok[y]
                        S.ti[1] = S.oi[y]
            if G > 2 and q > 2:
                rmin = max(rmin, 0.0)
                w = 0
                gap = best - rmin * H
                for x in range(q - 1, -1, -1):
                    if S.oc[x] - rmin * S.oh[x] < gap:
                        S.ix[w] = x
                        w += 1
                dp = 0
                S.dx[0] = -1
                S.dc[0] = 0.0
                S.dh[0] = H
                S.de[0] = a
                S.dz[0] = b
                work = 0
                while dp >= 0 and work < 6000:
                    work += 1
                    need = S.dh[dp]
                    c0 = S.dc[dp]
                    down = False
                    for u in range(S.dx[dp] + 1, w):
                        x = S.ix[u]
                        h = S.oh[x]
                        if h * (G - dp) < need:
                            break
                        c = c0 + S.oc[x]
                        if h >= need:
                            if c >= best:
                                continue
                        elif c + max((need - h) * rmin, mn) >= best:
                            continue
                        e = max(S.de[dp], S.oe[x])
                        l = min(S.dz[dp], S.ol[x])
                        if e > l:
                            continue
                        bad = False
                        for g in range(dp):
                            y = S.ix[S.dx[g]]
                            if S.ok[x] == S.ok[y] or (S.oi[x] == S.oj[y] and S.oi[x] < n) or (S.oi[y] == S.oj[x] and S.oi[y] < n):
                                bad = True
                        if bad:
                            continue
                        S.dx[dp] = u
                        if h >= need:
                            best = c
                            nb = dp + 1
                            for g in range(nb):
                                y = S.ix[S.dx[g]]
                                S.tk[g] = S.ok[y]
                                S.ti[g] = S.oi[y]
                        else:
                            dp += 1
                            S.dx[dp] = u
                            S.dc[dp] = c
                            S.dh[dp] = need - h
                            S.de[dp] = e
                            S.dz[dp] = l
                            down = True
                            break
                    if not down:
                        dp -= 1
    if nb == 0:
        return 0
    touch(S, s)
    S.cnt[s] = nb
    S.E[s] = -1.0
    S.L[s] = 1e9
    pushE(S, s)
    pushL(S, s)
    tot = 0.0
    e = a
    l = S.b[s]
    for g in range(nb):
        k = S.tk[g]
        i = S.ti[g]
        j = I(S.NX[k * N + i])
        S.TM[s * MG + g] = k
        d = S.ah[k] * T + S.bh[k] * (S.DT[sb + i] + S.D[sb + j] - S.D[i * N + j])
        tot += d
        e = max(e, S.E[i] + S.du[i] + S.DT[sb + i])
        l = min(l, S.L[j] - T - S.D[sb + j])
        addf(S, k, d, I(1))
        link(S, k, i, s)
        link(S, k, s, j)
        if S.cnt[S.dep[k]] > S.G[S.dep[k]]:
            return -1
    S.E[s] = e
    S.L[s] = l
    S.ic[s] = tot
    if not relax(S):
        return -1
    return 1


@jit
def nth(S, k, x):
    i = S.dep[k]
    for _ in range(x + 1):
        i = I(S.NX[k * S.N + i])
    return i


@jit
def force(S, s, k, thr):
    """Put task s on tug k, ejecting whatever is in its way."""
    N = S.N
    take(S, s)
    tau = S.a[s] + rf(S) * (S.b[s] - S.a[s])
    i = I(S.NX[k * N + S.dep[k]])
    while i < S.n:
        j = I(S.NX[k * N + i])
        if S.E[i] + S.du[i] + S.DT[s * N + i] > tau and S.L[i] < tau + S.du[s] + S.D[s * N + i]:
            take(S, i)
        i = j
    need = S.ah[k] * S.du[s] + S.bh[k] * 0.15
    for _ in range(2):
        if S.ln[k] > 0 and S.fu[k] + need > S.cap[k] + rf(S) * (S.lim[k] - S.cap[k]):
            take(S, nth(S, k, ri(S, S.ln[k])))
    b = S.dep[k]
    if S.ln[k] == 0 and S.cnt[b] >= S.G[b]:
        for _ in range(40):
            k2 = ri(S, S.m)
            if S.dep[k2] == b and S.ln[k2] > 0:
                while S.ln[k2] > 0:
                    take(S, I(S.NX[k2 * N + b]))
                break
    for x in range(S.npd):
        if S.pd[x] == s:
            S.npd -= 1
            S.pd[x] = S.pd[S.npd]
            break
    S.lbs -= lbv(S, s)
    if not relax(S):
        return False
    return insert(S, s, thr - S.dl - S.lbs, I(-1), k) == 1


@jit
def pick(S, s):
    u = rf(S)
    K = min(S.no[s], S.K2)
    if S.cnt[s] == 0 and rf(S) < 0.5:
        K = S.no[s]
    return I(S.O2[s * S.m + I(u * u * K)])


@jit
def swap(S, s, thr):
    N = S.N
    n = S.n
    k1 = I(S.TM[s * MG + ri(S, S.cnt[s])])
    if rf(S) < 0.5:
        k2 = pick(S, s)
    else:
        d = 1 + ri(S, 3 + S.m // 10)
        k2 = k1 + d if rf(S) < 0.5 else k1 - d
    if k2 < 0 or k2 >= S.m or k2 == k1:
        return False
    u = rf(S)
    t1 = -1.0
    t2 = 1e9
    if u < 0.3:
        t1 = S.E[s] - 1e-6 - rf(S) * 2.0
    elif u < 0.6:
        t2 = S.E[s] + 1e-6 + rf(S) * 2.0
    elif u < 0.85:
        t1 = S.E[s] - 1e-6 - rf(S) * 5.0
        t2 = S.E[s] + 1e-6 + rf(S) * 5.0
    nr = 0
    na = 0
    nb = 0
    p1 = S.dep[k1]
    q1 = I(S.NX[k1 * N + p1])
    while q1 < n and S.E[q1] < t1:
        p1 = q1
        q1 = I(S.NX[k1 * N + q1])
    Ta = 0.0
    Da = 0.0
    while q1 < n and S.E[q1] < t2:
        if na > 0:
            Da += S.D[S.sa[na - 1] * N + q1]
        S.sa[na] = q1
        na += 1
        Ta += S.du[q1]
        q1 = I(S.NX[k1 * N + q1])
    p2 = S.dep[k2]
    q2 = I(S.NX[k2 * N + p2])
    while q2 < n and S.E[q2] < t1:
        p2 = q2
        q2 = I(S.NX[k2 * N + q2])
    Tb = 0.0
    Db = 0.0
    while q2 < n and S.E[q2] < t2:
        if nb > 0:
            Db += S.D[S.sb[nb - 1] * N + q2]
        S.sb[nb] = q2
        nb += 1
        Tb += S.du[q2]
        q2 = I(S.NX[k2 * N + q2])
    if na == 0:
        return False
    fa = S.sa[0]
    la = S.sa[na - 1]
    o1 = S.D[p1 * N + fa] + Da + S.D[la * N + q1]
    w2 = S.D[p2 * N + fa] + Da + S.D[la * N + q2]
    if S.E[p2] + S.du[p2] + S.D[p2 * N + fa] > S.L[fa]:
        S.sc[nr] = p2 if (p2 < n and rf(S) < 0.5) else fa
        nr += 1
    if S.E[la] + S.du[la] + S.D[la * N + q2] > S.L[q2]:
        S.sc[nr] = q2 if (q2 < n and rf(S) < 0.5) else la
        nr += 1
    if nb > 0:
        fb = S.sb[0]
        lb = S.sb[nb - 1]
        o2 = S.D[p2 * N + fb] + Db + S.D[lb * N + q2]
        w1 = S.D[p1 * N + fb] + Db + S.D[lb * N + q1]
        if S.E[p1] + S.du[p1] + S.D[p1 * N + fb] > S.L[fb]:
            S.sc[nr] = p1 if (p1 < n and rf(S) < 0.5) else fb
            nr += 1
        if S.E[lb] + S.du[lb] + S.D[lb * N + q1] > S.L[q1]:
            S.sc[nr] = q1 if (q1 < n and rf(S) < 0.5) else lb
            nr += 1
    else:
        o2 = S.D[p2 * N + q2]
        w1 = S.D[p1 * N + q1]
    d1 = S.ah[k1] * (Tb - Ta) + S.bh[k1] * (w1 - o1)
    d2 = S.ah[k2] * (Ta - Tb) + S.bh[k2] * (w2 - o2)
    if d1 + d2 > thr + 0.6 * S.mc:
        return False
    dh = S.hp[k2] - S.hp[k1]
    for x in range(na + nb):
        if x < na:
            t = S.sa[x]
            h = dh
            ko = k2
        else:
            t = S.sb[x - na]
            h = -dh
            ko = k1
        if has(S, t, ko):
            continue
        up = h > 0
        for g in range(S.cnt[t]):
            h += S.hp[S.TM[t * MG + g]]
        if h < S.H[t] or (up and h > 1.15 * S.H[t] and rf(S) < (0.5 if S.cnt[t] > 1 else 0.15)):
            S.sc[nr] = t
            nr += 1
    if nr > 4 or d1 + d2 > thr + 0.25 * S.mc * nr:
        return False
    if nr == 0:
        if pen(S, k1, d1) + pen(S, k2, d2) > thr or S.fu[k1] + d1 > S.lim[k1] or S.fu[k2] + d2 > S.lim[k2]:
            if S.fu[k2] + d2 > S.cap[k2]:
                S.sc[0] = S.sa[ri(S, na)]
            elif nb > 0:
                S.sc[0] = S.sb[ri(S, nb)]
            else:
                return False
            nr = 1
    addf(S, k1, d1, nb - na)
    addf(S, k2, d2, na - nb)
    if S.cnt[S.dep[k2]] > S.G[S.dep[k2]]:
        return False
    for x in range(na):
        t = S.sa[x]
        if not has(S, t, k2):
            touch(S, t)
            for g in range(S.cnt[t]):
                if S.TM[t * MG + g] == k1:
                    S.TM[t * MG + g] = k2
        link(S, k2, p2, t)
        p2 = t
    link(S, k2, p2, q2)
    for x in range(nb):
        t = S.sb[x]
        if not has(S, t, k1):
            touch(S, t)
            for g in range(S.cnt[t]):
                if S.TM[t * MG + g] == k2:
                    S.TM[t * MG + g] = k1
        link(S, k1, p1, t)
        p1 = t
    link(S, k1, p1, q1)
    for x in range(nr):
        take(S, S.sc[x])
    return True


@jit
def store(A, e):
    S = A[0]
    q = e * S.n * MG
    for k in range(S.m):
        S.EO[e * (S.m + 1) + k] = q
        i = S.dep[k]
        for _ in range(S.ln[k]):
            i = I(S.NX[k * S.N + i])
            S.ER[q] = i
            q += 1
    S.EO[e * (S.m + 1) + S.m] = q
    for s in range(S.n):
        S.EC[e * S.n + s] = S.cnt[s]
        for g in range(S.cnt[s]):
            S.ET[(e * S.n + s) * MG + g] = S.TM[s * MG + g]


@jit
def whole(S, z):
    for g in range(I(S.EC[z])):
        if S.km[S.ET[z * MG + g]] != S.it:
            return False
    return S.EC[z] > 0


@jit
def cross(S, s):
    """Import a linked group of routes from a stored solution."""
    n = S.n
    N = S.N
    e = ri(S, S.ne)
    eb = e * n
    eo = e * (S.m + 1)
    if S.EC[eb + s] == 0:
        return False
    k = I(S.ET[(eb + s) * MG + ri(S, I(S.EC[eb + s]))])
    if has(S, s, k):
        return False
    K = I(1.0 + 15.0 * rf(S) ** 2)
    nk = 0
    while True:
        S.km[k] = S.it
        S.sa[nk] = k
        nk += 1
        while S.ln[k] > 0:
            take(S, I(S.NX[k * N + S.dep[k]]))
        for x in range(S.EO[eo + k], S.EO[eo + k + 1]):
            take(S, I(S.ER[x]))
        if nk >= K:
            break
        k = -1
        bv = -1e18
        for y in range(S.npd):
            z = eb + S.pd[y]
            for g in range(I(S.EC[z])):
                k2 = I(S.ET[z * MG + g])
                if S.km[k2] == S.it:
                    continue
                v = 1.5 * rf(S) - 0.7 * S.ln[k2]
                for x in range(S.EO[eo + k2], S.EO[eo + k2 + 1]):
                    t = I(S.ER[x])
                    if S.cnt[t] == 0:
                        v += 1.0
                    elif S.TM[t * MG] == k2:
                        v += 0.7
                    else:
                        v -= 0.3
                if v > bv:
                    bv = v
                    k = k2
        if k < 0:
            break
    for y in range(nk):
        k = S.sa[y]
        i = S.dep[k]
        f = 0.0
        c = 0
        for x in range(S.EO[eo + k], S.EO[eo + k + 1]):
            t = I(S.ER[x])
            if whole(S, eb + t):
                touch(S, t)
                S.TM[t * MG + S.cnt[t]] = k
                S.cnt[t] += 1
                S.E[t] = S.a[t]
                S.L[t] = S.b[t]
                link(S, k, i, t)
                f += S.ah[k] * S.du[t] + S.bh[k] * S.D[i * N + t]
                i = t
                c += 1
        if c > 0:
            b = S.dep[k]
            link(S, k, i, b)
            addf(S, k, f + S.bh[k] * S.D[i * N + b], c)
            if S.cnt[b] > S.G[b]:
                return False
    q = 0
    for y in range(S.npd):
        t = S.pd[y]
        if S.cnt[t] > 0:
            S.lbs -= lbv(S, t)
        else:
            S.pd[q] = t
            q += 1
    S.npd = q
    return True


@jit
def recreate(S, thr, usetabu):
    if S.dl + S.lbs > thr:
        return False
    if not relax(S):
        return False
    q = S.npd
    if q > 1:
        u = rf(S)
        for x in range(q):
            s = S.pd[x]
            if u < 0.45:
                v = rf(S)
            elif u < 0.7:
                v = -S.avg[s] * (0.7 + 0.6 * rf(S))
            elif u < 0.9:
                v = -S.H[s] * (0.8 + 0.4 * rf(S))
            elif u < 0.95:
                v = S.a[s]
            else:
                v = -S.a[s]
            y = x
            while y > 0 and S.sm[y - 1] > v:
                S.sm[y] = S.sm[y - 1]
                S.pd[y] = S.pd[y - 1]
                y -= 1
            S.sm[y] = v
            S.pd[y] = s
    for x in range(q):
        s = S.pd[x]
        S.lbs -= lbv(S, s)
        w = price(S, s)
        tabu = I(-1)
        if x == 0 and usetabu and S.stamp[s] == S.it and S.ocnt[s] > 0:
            tabu = I(S.oTM[s * MG + ri(S, S.ocnt[s])])
        r = insert(S, s, min(w, thr - S.dl - S.lbs), tabu, I(-1))
        if r < 0:
            return False
        if r == 0:
            S.dl += w
            if S.dl + S.lbs > thr:
                return False
    if S.dl > thr:
        return False
    for x in range(S.nk):
        k = S.kl[x]
        if S.fu[k] > S.lim[k] + 1e-9 and S.fu[k] > S.ofu[k]:
            return False
    return True


@jit
def load(A, usebest):
    S = A[0]
    N = S.N
    n = S.n
    for s in range(N):
        S.cnt[s] = 0
        S.inE[s] = 0
        S.inL[s] = 0
        S.E[s] = S.a[s]
        S.L[s] = S.b[s]
    S.hE = 0
    S.tE = 0
    S.hL = 0
    S.tL = 0
    S.tot = 0.0
    S.nv = 0
    S.nun = S.nact
    for x in range(S.nact):
        S.un[x] = S.act[x]
        S.upos[S.act[x]] = x
    for k in range(S.m):
        b = S.dep[k]
        S.NX[k * N + b] = b
        S.PV[k * N + b] = b
        S.fu[k] = 0.0
        S.ln[k] = 0
    if usebest:
        begin(S)
        q = 0
        for k in range(S.m):
            i = S.dep[k]
            f = 0.0
            for _ in range(S.BL[k]):
                s = S.BR[q]
                q += 1
                touch(S, s)
                S.TM[s * MG + S.cnt[s]] = k
                S.cnt[s] += 1
                link(S, k, i, s)
                f += S.ah[k] * S.du[s] + S.bh[k] * S.D[i * N + s]
                i = s
            link(S, k, i, S.dep[k])
            addf(S, k, f + S.bh[k] * S.D[i * N + S.dep[k]], S.BL[k])
        relax(S)
        commit(S)
    else:
        S.best = 1e18
        for x in range(S.nact):
            begin(S)
            if insert(S, S.act[x], S.W, I(-1), I(-1)) == 1:
                commit(S)
            else:
                undo(S)
        save(S)


@jit
def run(A, iters, temp):
    S = A[0]
    n = S.n
    N = S.N
    dn = S.rate ** (-S.tv / (1.0 - S.tv))
    for _ in range(iters):
        S.tick += 1
        if S.tick > min(n + 20, 200 + n // 4):
            S.tick = 0
            if S.eta > 0:
                pu = 1.0 + S.eta
                pdn = pu ** (-S.tu / (1.0 - S.tu))
                for x in range(n):
                    if S.cnt[x] == 0:
                        S.bon[x] = min(S.W, S.bon[x] * pu)
                    else:
                        S.bon[x] *= pdn
            if S.soft:
                for k in range(S.m):
                    if S.fu[k] > S.cap[k] + 1e-8:
                        S.lam[k] = min(1e4, max(S.floor, S.lam[k] * S.rate))
                    else:
                        S.lam[k] = max(S.floor, S.lam[k] * dn)
        begin(S)
        thr = -temp * math.log(rf(S))
        if S.nun > 0 and rf(S) < min(S.pun, 0.05 + 0.03 * S.nun):
            s = S.un[ri(S, S.nun)]
        else:
            s = S.act[ri(S, S.nact)]
        u = rf(S)
        op = 0
        while op < 4 and u > S.pr[op]:
            op += 1
        if S.cnt[s] == 0 and op >= 2:
            op = 1
        ok = True
        tb = False
        if S.ne > 0 and rf(S) < S.pim:
            op = 5
            ok = cross(S, s)
        elif op == 0:
            q = 2 + ri(S, S.qmax - 1)
            p = 0.15 + 0.6 * rf(S)
            t = s
            x = 0
            while True:
                c = S.cnt[t]
                if c > 0:
                    k = I(S.TM[t * MG + ri(S, c)])
                    take(S, t)
                    fw = rf(S) < 0.5
                    while S.npd < q and rf(S) < S.pstr:
                        t = I(S.NX[k * N + t]) if fw else I(S.PV[k * N + t])
                        if t >= n:
                            break
                        take(S, t)
                elif t == s or rf(S) < 0.7:
                    take(S, t)
                x += I(-math.log(rf(S)) * (1.0 - p) / p)
                if S.npd >= q or x >= S.nnb:
                    break
                t = I(S.NB[s * 64 + x])
                x += 1
                if S.no[t] == 0:
                    t = s
            tb = rf(S) < S.ptabu
        elif op == 1:
            d = 1 + ri(S, S.dmax)
            t = s
            for x in range(d):
                k = pick(S, t)
                if has(S, t, k):
                    k = pick(S, t)
                if x == 0 and S.cnt[t] > 0 and rf(S) < 0.25:
                    k0 = I(S.TM[t * MG])
                    take(S, nth(S, k0, ri(S, S.ln[k0])))
                ok = force(S, t, k, thr + (0.3 * S.mc if x < d - 1 else 0.0))
                if not ok or S.npd == 0:
                    break
                t = S.pd[S.npd - 1]
        elif op == 2:
            ok = swap(S, s, thr)
        elif op == 3:
            k = I(S.TM[s * MG + ri(S, S.cnt[s])])
            for x in range(2):
                l = S.ln[k]
                if l > 0:
                    q = l if (x == 0 and l <= 4) else 1 + ri(S, min(l, 6))
                    t = nth(S, k, ri(S, l - q + 1))
                    for y in range(q):
                        j = I(S.NX[k * N + t])
                        take(S, t)
                        t = j
                if rf(S) < 0.25:
                    break
                k = pick(S, s)
            tb = rf(S) < S.ptabu
        else:
            k = pick(S, s)
            k0 = I(S.TM[s * MG + ri(S, S.cnt[s])])
            if k == k0:
                take(S, s)
            else:
                ok = force(S, s, k, thr + 0.5 * S.mc)
            if rf(S) < 0.4:
                k = k0
            if ok and S.n3[k] > 0:
                d = 1 + ri(S, 2)
                for x in range(d):
                    # tournament for a task that would gain from tug k
                    t = I(-1)
                    bv = -1e18
                    for y in range(4):
                        u = rf(S)
                        j = I(S.O3[k * n + I(u * u * S.n3[k])])
                        if S.cnt[j] == 0 or has(S, j, k):
                            continue
                        k2 = I(S.TM[j * MG])
                        v = S.ah[k2] * S.du[j] + S.bh[k2] * (
                            S.DT[j * N + I(S.PV[k2 * N + j])] + S.D[j * N + I(S.NX[k2 * N + j])]
                            - S.D[I(S.PV[k2 * N + j]) * N + I(S.NX[k2 * N + j])])
                        v = v / S.hp[k2] / (S.du[j] + 0.4)
                        if v > bv:
                            bv = v
                            t = j
                    if t >= 0:
                        ok = force(S, t, k, thr + (0.3 * S.mc if x < d - 1 else 0.0))
                        if not ok:
                            break
        S.st[op * 4] += 1
        if ok and recreate(S, thr, tb):
            commit(S)
            if abs(S.dl) > 1e-6:
                S.st[op * 4 + 1] += 1
                if S.dl < 0:
                    S.st[op * 4 + 2] += 1
            save(S)
        else:
            undo(S)


ctx_q = [None]


def prepare(ins):
    n0 = ins['num_tasks']
    p = ins['num_bases']
    n = min(n0, MN - p)
    N = n + p
    hp = np.array(ins['tugboat_horsepower'], float)
    perm = np.argsort(hp, kind='stable')[-MM:]
    m = len(perm)
    hp = hp[perm]
    ah = np.array(ins['tugboat_alpha'], float)[perm] * hp
    bh = np.array(ins['tugboat_beta'], float)[perm] * hp
    cap = np.array(ins['tugboat_fuel_capacity'], float)[perm]
    dep = n - 1 - np.array(ins['tugboat_base_assignment'], np.int64)[perm]
    Tm = float(ins['planning_horizon'])
    du = np.array(ins['task_service_time'][:n], float)
    a = np.maximum(np.array(ins['task_time_window_lower'][:n], float), 0.0)
    b = np.minimum(np.array(ins['task_time_window_upper'][:n], float), Tm - du)
    H = np.array(ins['task_min_horsepower'][:n], float)
    G = np.minimum(np.array(ins['task_max_tugs'][:n], np.int64), MG)
    D = V['D'][:N * N].reshape(N, N)
    tm = ins['time_matrix']
    fast = False
    if n == n0 and n > 150 and len(tm) == n * (n - 1) + 2 * n * p:
        # usual layout: base->task, task->task, task->base (checked by sampling)
        keys = list(tm)
        fast = True
        for _ in range(200):
            i = random.randrange(n)
            j = random.randrange(n - 1)
            q = random.randrange(p)
            if (keys[q * n + i] != "%d_%d" % (-q - 1, i + 1)
                    or keys[p * n + i * (n - 1) + j] != "%d_%d" % (i + 1, j + 1 + (j >= i))
                    or keys[p * n + n * (n - 1) + i * p + q] != "%d_%d" % (i + 1, n + q + 1)):
                fast = False
                break
        if fast:
            v = np.fromiter(tm.values(), float, len(tm))
            D[n:, :n] = v[:p * n].reshape(p, n)
            D[:n, :n][~np.eye(n, dtype=bool)] = v[p * n:p * n + n * (n - 1)]
            D[:n, n:] = v[p * n + n * (n - 1):].reshape(n, p)
    if not fast:
        get = tm.get
        cols = [str(j + 1) for j in range(n)] + [str(n0 + j + 1) for j in range(p)]
        for i in range(N):
            pre = "%d_" % (i + 1 if i < n else n - 1 - i)
            D[i] = [get(pre + c, 1e3) for c in cols]
    D[n:, n:] = 0.0
    np.fill_diagonal(D, 0.0)
    V['DT'][:N * N].reshape(N, N)[:] = D.T
    # optimistic detour of each task
    if n <= 14:
        dq = (D.T[:n, :, None] + D[:n, None, :] - D[None]).reshape(n, -1).min(1)
    else:
        ii = np.random.randint(0, N, 300)
        jj = np.random.randint(0, N, 300)
        det = D[ii, :n].T + D[:n, jj] - D[ii, jj]
        r = 1 if n <= 40 else 4
        dq = np.minimum(np.partition(det, r, axis=1)[:, r], 0.0)
    sv = du[:, None] * ah
    lo = sv + dq[:, None] * bh
    can = (lo <= cap) & (a <= b + 1e-10)[:, None]
    single = can & (hp >= H[:, None])
    c = np.where(can, sv + 0.22 * bh, 1e9)
    Q = np.where(single, c, 1e9)
    suf = np.full((n, m + 1), 1e9)
    suf[:, :m] = np.minimum.accumulate(c[:, ::-1], axis=1)[:, ::-1]
    rem = H[:, None] - hp
    ar = np.arange(n)[:, None]
    c2 = c + suf[ar, np.searchsorted(hp, rem)]
    Q = np.where((rem > 0) & (G[:, None] >= 2), c2, Q)
    c3 = c + np.maximum(rem, 2 * hp[0]) * (c / hp).min(1)[:, None] * 1.15
    Q = np.where((rem > 0) & (G[:, None] >= 3) & (rem <= (G[:, None] - 1) * hp[-1]), np.minimum(Q, c3), Q)
    top = np.cumsum(np.sort(can * hp, axis=1)[:, ::-1], axis=1)[np.arange(n), np.clip(G, 1, m) - 1]
    Q[(top < H) | (G < 1)] = 1e9
    good = Q < 1e8
    no = good.sum(1)
    act = np.nonzero(no)[0]
    if len(act) == 0:
        return None
    qm = Q.min(1)
    act = act[np.argsort(-H[act] / G[act] ** 0.5)]
    V['O1'][:n * m] = np.argsort(np.where(single, lo, 1e9), axis=1).ravel()
    V['O2'][:n * m] = np.argsort(Q, axis=1).ravel()
    V['O3'][:n * m] = np.argsort(np.where(good, Q / qm[:, None], 1e9).T, axis=1).ravel()
    mid = (a + b + du) * 0.5
    lh = np.log(np.maximum(H, 1.0) / np.maximum(G, 1) ** 0.7)
    R = np.abs(mid[:, None] - mid) * 0.4 + np.abs(lh[:, None] - lh) * 3.0 + np.minimum(D[:n, :n], D[:n, :n].T)
    np.fill_diagonal(R, 1e18)
    nnb = min(64, n - 1)
    V['NB'][:n * 64].reshape(n, 64)[:, :nnb] = np.argsort(R, axis=1)[:, :nnb]
    r0 = np.maximum((lo / hp).min(1), 0.0) if n <= 14 else du * (ah / hp).min() * 0.8
    for k, x in (('a', a), ('b', b), ('du', du), ('H', H), ('G', G), ('dq', dq), ('avg', np.minimum(qm, 1e4)),
                 ('ns', single.sum(1)), ('no', no), ('act', act), ('hp', hp), ('ah', ah), ('bh', bh),
                 ('cap', cap), ('dep', dep), ('key', r0), ('n3', np.minimum(good.sum(0), 12 + n // 3))):
        V[k][:len(x)] = x
    V['a'][n:N] = 0.0
    V['b'][n:N] = Tm
    V['du'][n:N] = 0.0
    V['G'][n:N] = ins['base_capacity']
    mc = float(qm[act].mean())
    ctx_q[0] = np.minimum(qm, 1e4)
    for k, x in (('n', n), ('m', m), ('N', N), ('nact', len(act)), ('nnb', nnb), ('mc', mc),
                 ('W', ins['penalty_weight']), ('K2', 10 + m // 3), ('rs', random.getrandbits(62))):
        V[k][0] = x
    return n, m, perm, mc


def extract(ins, ctx):
    n, m, perm, mc = ctx
    routes = [[] for _ in range(ins['num_tugboats'])]
    tt = {}
    ts = {}
    bl = V['BL'][:m].tolist()
    br = V['BR'][:sum(bl)].tolist()
    be = V['BE'][:n].tolist()
    q = 0
    for k, kk in enumerate(perm.tolist()):
        for s in br[q:q + bl[k]]:
            routes[kk].append(s + 1)
            tt.setdefault(s + 1, []).append(kk)
            ts[s + 1] = be[s]
        q += bl[k]
    return {'routes': routes, 'task_tugboats': tt, 'task_start_times': ts}


DEF = dict(T0=0.4, T1=0.025, lbf=0.9, blink=0.02, ptabu=0.4, pstr=0.4, qmax=9, dmax=3,
           tu=0.0, eta=0.02, pun=0.25, pim=0.0, hist=0, fl0=0.7, fl1=100.0,
           rate=1.1, fix=0.0, te=0.85, tw=0.4, f0=0.15, trace=0,
           over=0.3, tv=0.45, pr=(0.2, 0.3, 0.3, 0.08, 0.12))


def snap(ctx):
    bl = V['BL'][:ctx[1]].copy()
    return float(V['best'][0]), bl, V['BR'][:int(bl.sum())].copy(), V['BE'][:ctx[0]].copy()


def restore(x):
    V['best'][0] = x[0]
    V['BL'][:len(x[1])] = x[1]
    V['BR'][:len(x[2])] = x[2]
    V['BE'][:len(x[3])] = x[3]
    load(AR, True)


def evolve(ctx, dur, P, size, first, Tr, pim, log=None):
    end = time.perf_counter() + dur
    pop = []
    for e in range(size):
        anneal(ctx, dur * first / size, P)
        pop.append(snap(ctx))
        load(AR, True)
        store(AR, e)
    V['ne'][0] = size
    P2 = dict(P, T0=Tr, pim=pim)
    plan = [size, size, max(2, size * 2 // 3), max(2, size // 2), 2, 1]
    todo = sum(plan)
    for c in plan:
        if log is not None:
            log.append((round(min(x[0] for x in pop)), round(sum(x[0] for x in pop) / size)))
        for e in sorted(range(size), key=lambda i: pop[i][0])[:c][::-1]:
            d = (end - time.perf_counter()) / todo
            todo -= 1
            if d < 2e-4:
                continue
            anneal(ctx, d, P2, pop[e])
            pop[e] = snap(ctx)
            load(AR, True)
            store(AR, e)
    restore(min(pop, key=lambda x: x[0]))
    return float(V['best'][0])


def anneal(ctx, dur, P, init=None):
    n, m, perm, mc = ctx
    clock = time.perf_counter
    t0 = clock()
    for k in ('lbf', 'blink', 'ptabu', 'pstr', 'qmax', 'dmax', 'pun'):
        V[k][0] = P[k]
    pr = np.cumsum(P['pr'])
    V['pr'][:5] = pr / pr[-1]
    V['st'][:] = 0
    V['bon'][:n] = ctx_q[0] * 1.5 if P['tu'] > 0 else V['W'][0]
    V['avg'][:n] = ctx_q[0]
    V['eta'][0] = P['eta'] if P['tu'] > 0 else 0.0
    cap = V['cap'][:m]
    V['lim'][:m] = cap
    V['lam'][:m] = 1e4
    V['soft'][0] = 0
    V['pim'][0] = P['pim']
    V['rate'][0] = P['rate']
    V['fix'][0] = P['fix'] * mc
    nh = 0
    ntr = 0.1
    if init is None:
        V['ne'][0] = 0
        load(AR, False)
    else:
        restore(init)
    soft = P['over'] > 0
    if soft:
        V['soft'][0] = 1
        V['lim'][:m] = cap * (1 + P['over'])
        V['lam'][:m] = 1.0
    last = False
    it = 50
    T0 = P['T0'] * mc
    T1 = P['T1'] * mc
    step = min(0.004, dur / 30)
    t = clock()
    while True:
        f = (t - t0) / dur
        if f >= 1:
            break
        if f > 0.92 and not last:
            last = True
            V['soft'][0] = 0
            V['lim'][:m] = cap
            V['lam'][:m] = 1e4
            load(AR, True)
        V['tv'][0] = P['tv'] * min(1.0, max(0.0, (P['te'] - f) / P['tw']))
        V['floor'][0] = P['f0'] * P['fl1'] ** min(1.0, max(0.0, (f - P['fl0']) / (0.9 - P['fl0'])))
        if P['trace'] and f > ntr:
            ntr += 0.08
            print('  ', round(f, 2), round(V['tot'][0]), 'nv', V['nv'][0], 'ov',
                  round(np.maximum(V['fu'][:m] - cap, 0).sum()), 'best', round(V['best'][0]),
                  'used', (V['ln'][:m] > 0).sum(), np.round(np.sort(V['lam'][:m])[[m // 2, m * 3 // 4, -2]], 2))
        if P['hist'] and f > 0.1 + nh * 0.012:
            store(AR, nh % NE)
            nh += 1
            V['ne'][0] = min(nh, NE)
        V['bsc'][0] = 1e4 if last else 10.0 ** (max(0.0, (f - 0.75) / 0.12) ** 2)
        V['tu'][0] = P['tu'] * min(1.0, max(0.0, (0.75 - f) / 0.45))
        run(AR, it, min(T1, 0.02 * mc) if last else T0 * (T1 / T0) ** f)
        t2 = clock()
        it = max(10, min(it * 3, int(it * step / max(t2 - t, 1e-6))))
        t = t2
    return float(V['best'][0])


@jit
def dump(A):
    S = A[0]
    q = 0
    for k in range(S.m):
        S.BL[k] = S.ln[k]
        i = S.dep[k]
        for _ in range(S.ln[k]):
            i = I(S.NX[k * S.N + i])
            S.BR[q] = i
            q += 1


def popanneal(ctx, dur, P):
    n, m, perm, mc = ctx
    clock = time.perf_counter
    t0 = clock()
    for k in ('lbf', 'blink', 'ptabu', 'pstr', 'qmax', 'dmax', 'pun', 'rate', 'pim'):
        V[k][0] = P[k]
    pr = np.cumsum(P['pr'])
    V['pr'][:5] = pr / pr[-1]
    V['st'][:] = 0
    W = float(V['W'][0])
    V['bon'][:n] = P['wp'] * mc if P['wp'] else W
    V['avg'][:n] = ctx_q[0]
    V['eta'][0] = 0.0
    V['ne'][0] = 0
    V['fix'][0] = P['fix'] * mc
    cap = V['cap'][:m]
    lam = V['lam'][:m]
    fu = V['fu'][:m]
    V['lim'][:m] = cap
    lam[:] = 1e4
    load(AR, False)
    best = snap(ctx)
    if P['over'] > 0:
        V['lim'][:m] = cap * (1 + P['over'])
        lam[:] = 1.0
    V['soft'][0] = int(P['over'] > 0)
    size = P['size']
    pop = [[best, lam.copy(), None] for _ in range(size)]
    T0 = P['T0'] * mc
    T1 = P['T1'] * mc
    T2 = 0.02 * mc
    step = min(0.002, dur / 20 if size == 1 else dur / (160 * size))
    chunks = 0
    short = 0
    tight = False
    it = 30
    cur = 0
    sub = 0
    en = 0.0
    kills = 0
    last = False
    t = clock()
    while True:
        f = (t - t0) / dur
        if f >= 1:
            break
        if f > 0.96 and not last:
            last = True
            if V['best'][0] < best[0]:
                best = snap(ctx)
            V['soft'][0] = 0
            V['ne'][0] = size if size > 1 else 0
            V['lim'][:m] = cap
            lam[:] = 1e4
            now = (V['tot'][0] + W * (V['nun'][0] + n - V['nact'][0])
                   + 3.0 * np.maximum(fu - cap, 0.0).sum() + mc * V['nv'][0])
            if V['nv'][0] == 0 or best[0] <= now + (W if tight else 0.0):
                restore(best)
                if dur > 3.0 and SUBMIT[0] is not None:
                    SUBMIT[0]()
        V['tv'][0] = P['tv'] * min(1.0, max(0.0, (0.88 - f) / 0.4))
        V['floor'][0] = 0.15 * 40.0 ** min(1.0, max(0.0, (f - 0.65) / 0.28))
        V['bsc'][0] = 1.0
        if f > 0.15 and not tight:
            chunks += 1
            if V['nun'][0] > 0:
                short += 1
            if f > 0.4 and short > 0.6 * chunks:
                # fleet-limited: stop overloading tugs
                tight = True
                V['lim'][:m] = cap
        if tight:
            V['tv'][0] = 0.0
            V['floor'][0] = 6.0
        T = T0 * (T1 / T0) ** (f / 0.85) if f < 0.85 else T1 * (T2 / T1) ** ((f - 0.85) / 0.15)
        run(AR, it, T)
        t2 = clock()
        it = max(10, min(it * 3, int(it * step / max(t2 - t, 1e-6))))
        if size > 1 and not last:
            en += V['tot'][0] + W * V['nun'][0] + np.maximum(fu - cap, 0.0).sum()
            if tight:
                en += W * V['nv'][0]
            sub += 1
            if sub == 4:
                if V['best'][0] < best[0]:
                    best = snap(ctx)
                dump(AR)
                store(AR, cur)
                o = pop[cur][2]
                en /= sub
                pop[cur] = [snap(ctx), lam.copy(), en if o is None or f < 0.15 else 0.5 * (o + en)]
                en = 0.0
                sub = 0
                cur += 1
                if cur == size:
                    cur = 0
                    V['ne'][0] = size
                    due = int(P['kill'] * size * max(0.0, (f - 0.15) / 0.8) ** 1.5)
                    order = sorted(range(size), key=lambda i: pop[i][2])
                    for x in range(min(due - kills, size // 2)):
                        pop[order[-1 - x]] = list(pop[order[x]])
                        kills += 1
                restore(pop[cur][0])
                lam[:] = pop[cur][1]
                V['best'][0] = best[0]
            t2 = clock()
        t = t2
    if V['best'][0] < best[0]:
        best = snap(ctx)
    restore(best)
    return best[0]


NEW = dict(DEF, T0=0.35, T1=0.075, fix=0.08, tv=0.3, rate=1.12, wp=0, size=1, kill=2.5, pim=0.05)


def gen(n, m, p, seed):
    r = random.Random(seed)
    u = r.uniform
    pt = lambda: (r.random(), r.random())
    B = [pt() for _ in range(p)]
    X = [pt() for _ in range(n)]
    Y = [pt() for _ in range(n)]
    ds = lambda x, y: round(math.hypot(x[0] - y[0], x[1] - y[1]), 4)
    tm = {}
    for q in range(p):
        for i in range(n):
            tm["%d_%d" % (-q - 1, i + 1)] = ds(B[q], X[i])
    for i in range(n):
        for j in range(n):
            if i != j:
                tm["%d_%d" % (i + 1, j + 1)] = ds(Y[i], X[j])
    for i in range(n):
        for q in range(p):
            tm["%d_%d" % (i + 1, n + q + 1)] = ds(Y[i], B[q])
    G = [r.choice([1] * 13 + [2] * 5 + [3] * 2) for _ in range(n)]
    a = [u(1, 20) for _ in range(n)]
    hp = [float(int(u(*r.choice([(800, 1600), (1500, 3000), (1500, 3000), (3000, 5000)])))) for _ in range(m)]
    return dict(num_tasks=n, num_tugboats=m, num_bases=p, task_max_tugs=G,
                task_min_horsepower=[float(int(u(*[(700, 2200), (2000, 4000), (4000, 5500)][g - 1]))) for g in G],
                task_time_window_lower=a, task_time_window_upper=[x + u(1, 3.5) for x in a],
                task_service_time=[u(0.5, 2) for _ in a], tugboat_horsepower=hp,
                tugboat_fuel_capacity=[h * u(0.52, 0.75) for h in hp],
                tugboat_alpha=[u(0.04, 0.07) for _ in hp], tugboat_beta=[u(0.06, 0.1) for _ in hp],
                tugboat_base_assignment=[-1 - k % p for k in range(m)], base_capacity=[m] * p,
                time_matrix=tm, planning_horizon=24.0, penalty_weight=10000.0)


def warmup():
    ins = gen(8, 5, 2, 1)
    ctx = prepare(ins)
    load(AR, False)
    run(AR, 0, 1.0)
    store(AR, 0)
    dump(AR)
    popanneal(ctx, 0.02, dict(NEW, size=2))
    anneal(ctx, 0.01, DEF)
    extract(ins, ctx)


def bench(ins, end):
    n = ins['num_tasks']
    hp = ins['tugboat_horsepower']
    w = (0 if hp[0] == 2838 else 1) if n == 5 else 2 if n == 8 else 3 if min(hp) > 1000 else 4
    size = [(120, 40, 3), (70, 30, 4), (100, 40, 5), (100, 15, 3), (100, 22, 4)][w]
    ctx = prepare(gen(*size, w))
    C = [dict(trace=1), dict(rate=1.4), dict(rate=1.02), dict(te=0.6, fl0=0.45),
         dict(f0=0.3, fl0=0.0, fl1=20.0, rate=1.03), dict(fix=0.1), dict(fix=0.4, f0=0.05), dict(tv=0.15),
         dict(T0=0.35, T1=0.08), dict(tv=0.7, rate=1.1, tw=0.8), dict(over=0.6, fix=0.15, rate=1.2, tv=0.3, tw=0.15)]
    C = [{}, dict(size=4), dict(size=10)]
    if w == 3:
        C = [{}, dict(over=0), dict(wp=3), dict(wp=3, T0=0.8, T1=0.15), dict(wp=6, T0=1.5, T1=0.2),
             dict(T0=1.0, T1=0.15), dict(wp=1.5), dict(wp=3, over=0), dict(tv=0.1)]
    d = (end - time.perf_counter()) / len(C)
    print(size, round(ctx[3]), round(d, 2))
    for c in C:
        if 'ev' in c:
            log = []
            v = evolve(ctx, d, DEF, *c['ev'], log=log)
            print(log)
        else:
            v = popanneal(ctx, d, dict(NEW, **c))
            if not c or 'size' in c:
                print('  check', V['tot'][0], V['nv'][0])
        st = V['st'][:24].reshape(6, 4)
        print(c, round(v), 'un', V['nun'][0], 'kit', int(st[:, 0].sum() / 1000))


def solve(instance, tools, time_limit_s):
    t0 = time.perf_counter()
    ctx = prepare(instance)
    if ctx is None:
        return {'routes': [[] for _ in range(instance['num_tugboats'])], 'task_tugboats': {}, 'task_start_times': {}}
    n = ctx[0]
    left = time_limit_s * 0.97 - 0.04 - (time.perf_counter() - t0)
    P = dict(NEW, T1=0.065)
    if n <= 12:
        total, reps = 0.00006 * n * n, (2 if n <= 8 else 3)
        P.update(lbf=0.3, T0=0.5, T1=0.075, blink=0.05)
    elif n <= 25:
        total, reps = 0.9 * (n / 30.0) ** 3, 4
        P.update(lbf=0.6, T0=0.5, blink=0.04)
    elif n <= 55:
        total, reps = 0.9 * (n / 30.0) ** 3, (3 if n <= 40 else 2)
        P.update(lbf=0.8, T0=0.4, blink=0.03)
    else:
        total, reps = left, 1
        if n > 250:
            P.update(T1=0.05, lbf=0.93)
    total = max(1e-3, min(total, left))
    d = total / reps
    P['size'] = int(max(1, min(20, d / 0.06, round(2.8 * d * (100.0 / n) ** 2))))
    SUBMIT[0] = (lambda: tools['submit'](extract(instance, ctx))) if reps == 1 else None
    best = 1e30
    sol = None
    for _ in range(reps):
        v = popanneal(ctx, d, P)
        if v < best - 1e-6:
            best = v
            sol = extract(instance, ctx)
    return sol
