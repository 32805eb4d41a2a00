# Exported by evoheur: candidate 9, ok.
# Made by explore.
# From the run 3: model-written (claude).
# Problem psp, --tools none.
# Training score 1.01431 at 2 s.

import time
import math
import numpy as np
from numba import njit

BIG = 1e18
NTRI = 28
CTZ = np.zeros(67, np.int64)
for _b in range(62):
    CTZ[(1 << _b) % 67] = _b


# ---------------------------------------------------------------- messages

@njit(fastmath=True, error_model='numpy')
def refresh(y, C, TT, used, U, Q, cut, tmp):
    """Q[y, L, t, k] = probability that resource k is idle on [t, t + L)."""
    Lm = 1
    for L in range(1, used.shape[1]):
        if used[y, L] > 0:
            Lm = L
    for t in range(TT - 1, -1, -1):
        for k in range(C):
            tmp[k] = 1.0
        for L in range(1, Lm + 1):
            if used[y, L] > 0:
                for k in range(C):
                    tmp[k] += max(U[y, L, t, k], 0.0) * Q[y, L - 1, t + 1, k]
        for k in range(C):
            tmp[k] = 1.0 / tmp[k]
        for L in range(1, Lm + 1):
            for k in range(C):
                Q[y, L, t, k] = tmp[k] * Q[y, L - 1, t + 1, k]
    for t in range(cut.shape[0]):
        for k in range(cut.shape[1]):
            cut[t, k] = 0.0
    for k in range(C):
        cut[0, k] = 1.0
    for t in range(TT):
        for L in range(1, Lm + 1):
            if used[y, L] > 0:
                for k in range(C):
                    q = Q[y, L, t, k] * cut[t, k]
                    Q[y, L, t, k] = q
                    cut[t + L, k] += q * max(U[y, L, t, k], 0.0)
            elif L == 1:
                for k in range(C):
                    Q[y, 1, t, k] *= cut[t, k]
        for k in range(C):
            cut[t + 1, k] += Q[y, 1, t, k]


@njit(fastmath=True, error_model='numpy')
def sweeps(nsw, it0, full, g, par, G, B, S, W, rw, gw, lw, guide, gf, U, Q, E):
    off, rt, rl, rc, req, ln, cap, tc, cnt, VF = G
    NS, lo, tri, wk, used = B
    u, pb, A, rb, act, VS = S
    n = off.shape[0]
    K = cnt[0]
    eps = cnt[2]
    H = cnt[3]
    TT = cnt[5]
    M = cnt[8]
    Wd = u.shape[1]
    ct = par[0]
    cs = par[1]
    theta = par[2]
    er = par[3]
    S0 = par[4]
    Lbar = par[5]
    thr = 4e-4
    X = np.zeros((M, Wd))
    WR = np.zeros((M, Wd))
    PT = np.zeros((M, Wd))
    SF = np.zeros(Wd + 2)
    LW = np.zeros(Wd + 2)
    V = np.zeros(M)
    MU = np.zeros(M)
    OU = np.zeros(M)
    FW = np.zeros(M)
    PM = np.zeros(M)
    st = np.zeros(M, np.int64)
    cut = np.zeros((TT + used.shape[1] + 1, Wd))
    tmp = np.zeros(Wd)
    cum = np.zeros(TT + 2)
    order = np.arange(n)
    for x in range(n - 1, 0, -1):
        j = np.random.randint(0, x + 1)
        sw0 = order[x]
        order[x] = order[j]
        order[j] = sw0
    batch = (n + 3) // 4
    for sw in range(nsw):
        it = it0 + sw
        if sw % 2 == 0:
            # coarse correction of the slow modes, and exact rebuild of U
            for t in range(TT):
                idle = 0.0
                for k in range(K):
                    idle += wk[k] * wk[k] * Q[0, 1, t, k]
                dl = 0.6 * E[t] / (S0 + 2.0 * Lbar * idle)
                cum[t + 1] = cum[t] + min(0.05, max(-0.05, dl))
                E[t] = 0.0
            for y in range(2):
                for L in range(used.shape[1]):
                    if used[y, L] > 0:
                        for t in range(TT):
                            for k in range(Wd):
                                U[y, L, t, k] = 0.0
            for i in range(n):
                for s in range(3):
                    y = s & 1
                    C = cnt[6 + y]
                    for r in range(off[i, s], off[i, s + 1]):
                        t = rt[r]
                        L = rl[r]
                        dl = 0.0
                        if y == 0:
                            dl = min(0.15, max(-0.15, cum[t + L] - cum[t]))
                        for k in range(C):
                            v = u[r, k] * (1.0 + dl * wk[k])
                            u[r, k] = v
                            U[y, L, t, k] += v
        for x in range(n):
            if x % batch == 0:
                refresh(0, cnt[6], TT, used, U, Q, cut, tmp)
                refresh(1, cnt[7], TT, used, U, Q, cut, tmp)
            i = order[x]
            o0 = off[i, 0]
            nr = off[i, 3] - o0
            if nr == 0:
                continue
            per = 7
            if VS[i, 3] < 1e-12:
                per = 14
            allr = (full > 0 and sw < full) or (it + i) % per == 0
            na_ = 0
            for l in range(nr):
                if allr or act[o0 + l] > 0:
                    st[l] = 1
                    na_ += 1
                else:
                    st[l] = 0
            if na_ == 0:
                VS[i, 4] = 0.0
                continue
            l1 = off[i, 1] - o0
            l2 = off[i, 2] - o0
            na = l1
            nb = l2 - l1
            no = nr - l2
            h = g * (0.65 + 0.7 * VS[i, 1])
            gam = math.exp(h) - 1.0
            gt = ct * h
            ex = lw[i] + 2.0 * cs * g * (0.6 + 2.0 * VS[i, 2]) * (theta - VS[i, 0])
            w0 = math.exp(min(200.0, max(-500.0, ex)))
            for l in range(nr):
                v = rw[o0 + l]
                if rb[o0 + l] > 0.02 and (l < l1 or l >= l2):
                    v *= math.exp(gt * rb[o0 + l])
                MU[l] = v
            iz = 0.0
            zs = 0.0
            for ps in range(4):
                for l in range(nr):
                    if st[l] != 1:
                        continue
                    st[l] = 2
                    r = o0 + l
                    s = 0
                    if l >= l2:
                        s = 2
                    elif l >= l1:
                        s = 1
                    y = s & 1
                    C = cnt[6 + y]
                    t = rt[r]
                    L = rl[r]
                    ga = gam
                    n1 = NS[i, 0]
                    if y == 1:
                        ga = 0.7 * gam
                        n1 = NS[i, 2]
                    for k in range(C):
                        pp = pb[r, k]
                        WR[l, k] = W[i, s, k] * (1.0 + ga * pp * (1.0 + pp))
                    if guide[i, s, 0] == r:
                        for j in range(1, 4):
                            kk = guide[i, s, j]
                            if kk >= 0:
                                WR[l, kk] *= gf[i]
                    for k in range(C):
                        q = Q[y, L, t, k]
                        X[l, k] = WR[l, k] * q / (max(1.0 - u[r, k] * q, 0.0) + 1e-9)
                    a = 0.0
                    for k in range(C):
                        f = 1.0 if k >= n1 else 0.0
                        PT[l, k] = f
                        a += f * X[l, k]
                    if y == 0 and H >= 2 and n1 >= 2:
                        mid = NS[i, 1]
                        acc = 0.0
                        SF[n1] = 0.0
                        for k in range(n1 - 1, mid - 1, -1):
                            ku = np.uint64(k)
                            acc += X[l, ku]
                            SF[ku] = acc
                        acc = 0.0
                        LW[mid] = 0.0
                        for k in range(mid - 1, -1, -1):
                            ku = np.uint64(k)
                            xv = X[l, ku]
                            acc += xv
                            LW[ku] = acc
                            v = SF[lo[i, ku]]
                            PT[l, ku] = v
                            a += xv * v
                        acc = 0.0
                        for k in range(mid, n1):
                            ku = np.uint64(k)
                            xv = X[l, ku]
                            v = SF[np.uint64(k + 1)]
                            PT[l, ku] = LW[lo[i, ku]] + acc + v
                            a += xv * v
                            acc += xv
                        for j in range(NS[i, 3]):
                            ka = tri[i, j, 0]
                            kb = tri[i, j, 1]
                            kc = tri[i, j, 2]
                            xa = X[l, ka]
                            xb = X[l, kb]
                            xc = X[l, kc]
                            v = xa * xb
                            a += v * xc
                            PT[l, ka] += xb * xc
                            PT[l, kb] += xa * xc
                            PT[l, kc] += v
                    A[r] = a
                # forward-backward over the three stages
                for l in range(nr):
                    V[l] = A[o0 + l] * MU[l]
                for j in range(nb):
                    v = 0.0
                    for d in range(max(0, j - na + 1), min(eps, j) + 1):
                        v += V[j - d] * gw[i, d]
                    OU[l1 + j] = v
                    FW[j] = v * V[l1 + j]
                zs = 0.0
                for j in range(no):
                    v = 0.0
                    for d in range(max(0, j - nb + 1), min(eps, j) + 1):
                        v += FW[j - d] * gw[i, d]
                    OU[l2 + j] = v
                    zs += v * V[l2 + j]
                for j in range(nb):
                    v = 0.0
                    for d in range(min(eps + 1, no - j)):
                        v += V[l2 + j + d] * gw[i, d]
                    OU[l1 + j] *= v
                    FW[j] = v * V[l1 + j]
                for j in range(na):
                    v = 0.0
                    for d in range(min(eps + 1, nb - j)):
                        v += FW[j + d] * gw[i, d]
                    OU[j] = v
                iz = 1.0 / (zs + w0)
                again = False
                for l in range(nr):
                    v = OU[l] * V[l] * iz
                    PM[l] = v
                    if st[l] == 0 and v > thr:
                        st[l] = 1
                        again = True
                if not again:
                    break
            s1 = 0.0
            s2 = 0.0
            for l in range(nr):
                r = o0 + l
                if st[l] != 2:
                    if st[l] == 1:
                        act[r] = 1
                    continue
                y = 0
                if l >= l1 and l < l2:
                    y = 1
                C = cnt[6 + y]
                t = rt[r]
                L = rl[r]
                co = OU[l] * iz * MU[l]
                live = PM[l] > thr or act[r] > 0
                e = er
                if not live:
                    e = 0.7
                for k in range(C):
                    f = PT[l, k] * co
                    PT[l, k] = f
                    X[l, k] = min(X[l, k] * f, 1.0) + 1e-30
                for k in range(C):
                    pb[r, k] += e * (X[l, k] - pb[r, k])
                rb[r] += e * (PM[l] + 1e-30 - rb[r])
                if live:
                    ys = 0.0
                    mm = 0.0
                    for k in range(C):
                        p = X[l, k]
                        yy = u[r, k] * Q[y, L, t, k]
                        ys += yy
                        mm += wk[k] * (p - yy)
                        s1 += p
                        s2 += p * p
                    if y == 0:
                        for j in range(t, t + L):
                            E[j] += mm
                    for k in range(C):
                        tv = min(WR[l, k] * PT[l, k], 1e120) + 1e-30
                        uo = u[r, k]
                        un = math.sqrt(max(uo, 0.02 * tv) * tv
                                       / (max(1.0 - X[l, k], 0.0) + 1e-6))
                        u[r, k] = un
                        U[y, L, t, k] += un - uo
                    if PM[l] > thr or ys > 4.0 * thr or rb[r] > 0.01:
                        act[r] = 1
                    else:
                        act[r] = 0
                else:
                    for k in range(C):
                        un = min(WR[l, k] * PT[l, k], 1e120) + 1e-30
                        U[y, L, t, k] += un - u[r, k]
                        u[r, k] = un
            pv = min(1.0, zs * iz)
            imp = max(0.0, s1 - s2) / (s1 + 3.0 * (1.0 - pv) + 1e-9)
            VS[i, 0] += er * (pv + 1e-30 - VS[i, 0])
            VS[i, 1] += 0.05 * (imp + 1e-30 - VS[i, 1])
            VS[i, 2] += 0.04 * (4.0 * pv * (1.0 - pv) + 1e-30 - VS[i, 2])
            VS[i, 3] = pv
            VS[i, 4] = imp
    tot = 0.0
    for i in range(n):
        tot += VS[i, 4]
    return tot / n


# ---------------------------------------------------------------- schedules

@njit
def mark(i, on, sol, rt, rl, occ, own):
    for s in range(3):
        y = s & 1
        r = sol[i, s, 0]
        v = -1
        if on > 0:
            v = i * 3 + s
        for j in range(1, 4):
            k = sol[i, s, j]
            if k < 0:
                break
            w = k // 60
            bit = 1 << (k - 60 * w)
            for t in range(rt[r], rt[r] + rl[r]):
                occ[y, t, w] ^= bit
                own[y, t, k] = v


@njit
def vcost(i, sol, rt, rc, ln, tc, VF):
    r0 = sol[i, 0, 0]
    if r0 < 0:
        return VF[i, 0]
    c = rc[r0] + VF[i, 1] * (rt[sol[i, 2, 0]] - rt[r0] + ln[i, 2])
    for s in range(0, 3, 2):
        for j in range(1, 4):
            k = sol[i, s, j]
            if k >= 0:
                c += tc[0, k] * ln[i, s]
    return c


@njit(error_model='numpy')
def insert(i, mode, mu, nz, G, PR, pb, rb, sol, occ, F, Z):
    """Writes the best free placement into sol; returns its cost, or -1."""
    off, rt, rl, rc, req, ln, cap, tc, cnt, VF = G
    o0 = off[i, 0]
    if off[i, 1] == o0:
        return -1.0
    eps = cnt[2]
    H = cnt[3]
    cw = VF[i, 1]
    fa = -1
    fend = -1
    b1 = -1
    b2 = -1
    b3 = -1
    for att in range(2):
        br = -1
        for s in range(3):
            y = s & 1
            need = req[i, s]
            le = ln[i, s]
            br = -1
            bv = BIG
            for r in range(off[i, s], off[i, s + 1]):
                l = r - o0
                F[0, l] = BIG
                if mode == 1 and rb[r] < 0.05:
                    continue
                base = BIG
                pv = -1
                if s == 0:
                    if att == 1 and r != fa:
                        continue
                    base = rc[r]
                else:
                    j = r - off[i, s]
                    for d in range(min(eps, j) + 1):
                        rp = off[i, s - 1] + j - d
                        if rp < off[i, s]:
                            v = F[0, rp - o0] + cw * d
                            if v < base:
                                base = v
                                pv = rp
                    if base > 1e17:
                        continue
                t0 = rt[r]
                L = rl[r]
                ban = s == 2 and t0 < fend
                best = BIG
                k1 = -1
                k2 = -1
                k3 = -1
                m = 0
                for w in range(cnt[4]):
                    nbit = min(60, cnt[y] - 60 * w)
                    if nbit <= 0:
                        break
                    z = 0
                    for t in range(t0, t0 + L):
                        z |= occ[y, t, w]
                    z = (~z) & ((1 << nbit) - 1)
                    while z != 0:
                        low = z & (-z)
                        z ^= low
                        k = 60 * w + CTZ[low % 67]
                        if ban and (k == b1 or k == b2 or k == b3):
                            continue
                        c = tc[y, k] * le
                        if mode == 1:
                            if y == 0 and pb[r, k] < 0.12:
                                continue
                            c += 200.0 * (1.0 - pb[r, k])
                        else:
                            c += mu * PR[y, L, t0, k]
                        if cap[y, k] >= need:
                            if c < best:
                                best = c
                                k1 = k
                        elif y == 0:
                            F[1, m] = c
                            Z[4, m] = k
                            Z[6, m] = cap[0, k]
                            m += 1
                if m >= 2 and H >= 2:
                    sm = BIG
                    sa = -1
                    for a in range(m - 1, -1, -1):
                        if F[1, a] < sm:
                            sm = F[1, a]
                            sa = Z[4, a]
                        F[2, a] = sm
                        Z[5, a] = sa
                    p = m
                    for a in range(m - 1):
                        while p > 0 and Z[6, p - 1] + Z[6, a] >= need:
                            p -= 1
                        q = max(p, a + 1)
                        if q < m:
                            c = F[1, a] + F[2, q]
                            if c < best:
                                best = c
                                k1 = Z[4, a]
                                k2 = Z[5, q]
                    if H >= 3 and m >= 3 and (m <= 10 or k1 < 0):
                        for a in range(m - 2):
                            p = m
                            for b in range(a + 1, m - 1):
                                rest = need - Z[6, a] - Z[6, b]
                                if rest <= 0:
                                    break
                                while p > 0 and Z[6, p - 1] >= rest:
                                    p -= 1
                                q = max(p, b + 1)
                                if q < m:
                                    c = F[1, a] + F[1, b] + F[2, q]
                                    if c < best:
                                        best = c
                                        k1 = Z[4, a]
                                        k2 = Z[4, b]
                                        k3 = Z[5, q]
                if k1 < 0:
                    continue
                v = base + best
                if nz > 0.0:
                    v += nz * np.random.random()
                F[0, l] = v
                Z[0, l] = k1
                Z[1, l] = k2
                Z[2, l] = k3
                Z[3, l] = pv
                if v < bv:
                    bv = v
                    br = r
            if br < 0:
                sol[i, 0, 0] = -1
                return -1.0
        rr = br
        for s in range(2, -1, -1):
            l = rr - o0
            sol[i, s, 0] = rr
            sol[i, s, 1] = Z[0, l]
            sol[i, s, 2] = Z[1, l]
            sol[i, s, 3] = Z[2, l]
            rr = Z[3, l]
        fa = sol[i, 0, 0]
        fend = rt[fa] + rl[fa]
        b1 = sol[i, 0, 1]
        b2 = sol[i, 0, 2]
        b3 = sol[i, 0, 3]
        clash = False
        if rt[br] < fend:
            for j in range(1, 4):
                k = sol[i, 2, j]
                if k >= 0 and (k == b1 or k == b2 or k == b3):
                    clash = True
        if not clash:
            c = vcost(i, sol, rt, rc, ln, tc, VF)
            if c < VF[i, 0]:
                return c
            break
    sol[i, 0, 0] = -1
    return -1.0


@njit
def decode(ord1, ord2, G, PR, pb, rb, VS, sol):
    off, rt, rl, rc, req, ln, cap, tc, cnt, VF = G
    n = off.shape[0]
    Wd = cap.shape[1]
    occ = np.zeros((2, cnt[5] + 1, cnt[4]), np.int64)
    own = np.full((2, cnt[5] + 1, Wd), -1, np.int32)
    F = np.zeros((3, cnt[8] + Wd + 2))
    Z = np.zeros((7, cnt[8] + Wd + 2), np.int64)
    for i in range(n):
        sol[i, 0, 0] = -1
    fails = 0
    for x in range(n):
        i = ord1[x]
        if VS[i, 0] > 0.5:
            if insert(i, np.int64(1), 0.0, 0.0, G, PR, pb, rb, sol, occ, F, Z) >= 0.0:
                mark(i, np.int64(1), sol, rt, rl, occ, own)
            else:
                fails += 1
    tot = 0.0
    for x in range(n):
        i = ord2[x]
        if sol[i, 0, 0] < 0:
            if insert(i, np.int64(0), 0.5, 0.0, G, PR, pb, rb, sol, occ, F, Z) >= 0.0:
                mark(i, np.int64(1), sol, rt, rl, occ, own)
        tot += vcost(i, sol, rt, rc, ln, tc, VF)
    return tot, fails


@njit
def pick(n, sol, inl, score):
    b = -1
    for _ in range(8):
        j = np.random.randint(0, n)
        if sol[j, 0, 0] < 0 and inl[j] == 0:
            if b < 0 or score[j] > score[b]:
                b = j
    return b


@njit
def cp(dst, a, src, b):
    for s in range(3):
        for j in range(4):
            dst[a, s, j] = src[b, s, j]


@njit
def polish(iters, temp, G, PR, pb, rb, score, sol, best, bc):
    off, rt, rl, rc, req, ln, cap, tc, cnt, VF = G
    n = off.shape[0]
    Wd = cap.shape[1]
    TT = cnt[5]
    ON = np.int64(1)
    OFF = np.int64(0)
    occ = np.zeros((2, TT + 1, cnt[4]), np.int64)
    own = np.full((2, TT + 1, Wd), -1, np.int32)
    F = np.zeros((3, cnt[8] + Wd + 2))
    Z = np.zeros((7, cnt[8] + Wd + 2), np.int64)
    cost = np.zeros(n)
    inl = np.zeros(n, np.int64)
    lst = np.zeros(24, np.int64)
    old = np.zeros((24, 3, 4), np.int64)
    nc = np.zeros(24)
    sg = np.zeros((2 * TT + 4, 3), np.int64)
    cur = 0.0
    for i in range(n):
        if sol[i, 0, 0] >= 0:
            mark(i, ON, sol, rt, rl, occ, own)
        cost[i] = vcost(i, sol, rt, rc, ln, tc, VF)
        cur += cost[i]
    for it in range(iters):
        # segment swaps between two tugs or two berths
        for rep in range(8):
            y = 0
            if rep >= 6:
                y = 1
            k1 = np.random.randint(0, cnt[y])
            if rep < 4:
                k2 = k1 + 1 + np.random.randint(0, 4)
            else:
                k2 = np.random.randint(0, cnt[y])
            if k2 >= cnt[y] or k2 == k1:
                continue
            t0 = np.random.randint(0, TT)
            t1 = t0 + 1
            while t0 > 0 and ((own[y, t0, k1] >= 0 and own[y, t0 - 1, k1] == own[y, t0, k1]) or
                              (own[y, t0, k2] >= 0 and own[y, t0 - 1, k2] == own[y, t0, k2])):
                t0 -= 1
            while t1 < TT and ((own[y, t1, k1] >= 0 and own[y, t1 - 1, k1] == own[y, t1, k1]) or
                               (own[y, t1, k2] >= 0 and own[y, t1 - 1, k2] == own[y, t1, k2])):
                t1 += 1
            ok = True
            m = 0
            delta = 0.0
            for t in range(t0, t1):
                if own[y, t, k1] == own[y, t, k2]:
                    continue
                for side in range(2):
                    ka = k1 if side == 0 else k2
                    kb = k2 if side == 0 else k1
                    o = np.int64(own[y, t, ka])
                    if o >= 0 and (t == t0 or own[y, t - 1, ka] != o):
                        i = o // 3
                        s = o - 3 * i
                        pw = cap[y, kb] - cap[y, ka]
                        for j in range(1, 4):
                            if sol[i, s, j] >= 0:
                                pw += cap[y, sol[i, s, j]]
                        if pw < req[i, s]:
                            ok = False
                        delta += (tc[y, kb] - tc[y, ka]) * ln[i, s]
                        sg[m, 0] = o
                        sg[m, 1] = ka
                        sg[m, 2] = kb
                        m += 1
                if not ok:
                    break
            if (not ok) or m == 0:
                continue
            if delta > 0.0 and delta > -temp * math.log(np.random.random() + 1e-300):
                continue
            for x in range(m):
                i = sg[x, 0] // 3
                s = sg[x, 0] - 3 * i
                for j in range(1, 4):
                    if sol[i, s, j] == sg[x, 1]:
                        sol[i, s, j] = sg[x, 2]
                cost[i] += (tc[y, sg[x, 2]] - tc[y, sg[x, 1]]) * ln[i, s]
            for t in range(t0, t1):
                oa = own[y, t, k1]
                ob = own[y, t, k2]
                own[y, t, k1] = ob
                own[y, t, k2] = oa
                if (oa >= 0) != (ob >= 0):
                    occ[y, t, k1 // 60] ^= 1 << (k1 % 60)
                    occ[y, t, k2 // 60] ^= 1 << (k2 % 60)
            cur += delta
        if cur < bc[0] - 1e-6:
            bc[0] = cur
            for i in range(n):
                cp(best, i, sol, i)
        # remove and reinsert a few related vessels
        i = np.random.randint(0, n)
        m = 0
        f0 = 0
        if sol[i, 0, 0] < 0:
            i = pick(n, sol, inl, score)
            if i < 0 or off[i, 0] == off[i, 1]:
                continue
            ia = np.random.randint(0, off[i, 1] - off[i, 0])
            ta = rt[off[i, 0] + ia]
            to = rt[off[i, 2] + ia]
            lst[0] = i
            inl[i] = 1
            m = 1
            f0 = 1
            bj = -1
            bd = 1 << 30
            for rep in range(16):
                j = np.random.randint(0, n)
                if sol[j, 0, 0] >= 0:
                    d = abs(rt[sol[j, 0, 0]] - ta) + abs(rt[sol[j, 2, 0]] - to)
                    if d < bd:
                        bd = d
                        bj = j
            if bj >= 0:
                lst[1] = bj
                inl[bj] = 1
                m = 2
        else:
            lst[0] = i
            inl[i] = 1
            m = 1
        if m > f0:
            want = m + np.random.randint(1, 5) - f0
            for rep in range(30):
                if m >= want:
                    break
                j = lst[np.random.randint(f0, m)]
                z = np.random.random()
                s = 0
                if z < 0.07:
                    s = 1
                elif z < 0.53:
                    s = 2
                y = s & 1
                r = sol[j, s, 0]
                z = np.random.random()
                near = False
                if z < 0.22:
                    k = sol[j, s, 1]
                    if sol[j, s, 2] >= 0 and np.random.random() < 0.5:
                        k = sol[j, s, 2]
                    if z < 0.11:
                        t = rt[r] - 1 - np.random.randint(0, 2)
                    else:
                        t = rt[r] + rl[r] + np.random.randint(0, 2)
                else:
                    k = np.random.randint(0, cnt[y])
                    t = rt[r] + rl[r] // 2
                    near = z < 0.94
                if t < 0 or t >= TT:
                    continue
                o = np.int64(own[y, t, k])
                if o < 0:
                    continue
                v = o // 3
                if inl[v] > 0:
                    continue
                if near:
                    r2 = sol[v, o - 3 * v, 0]
                    if rt[r2] != rt[r] and rt[r2] + rl[r2] != rt[r] + rl[r]:
                        continue
                lst[m] = v
                inl[v] = 1
                m += 1
        for x in range(m - 1, f0, -1):
            j = np.random.randint(f0, x + 1)
            v = lst[x]
            lst[x] = lst[j]
            lst[j] = v
        for x in range(m):
            v = lst[x]
            cp(old, x, sol, v)
            if sol[v, 0, 0] >= 0:
                mark(v, OFF, sol, rt, rl, occ, own)
                sol[v, 0, 0] = -1
        mu = 0.0
        if np.random.random() < 0.75:
            mu = np.random.random()
        nz = 0.0
        if np.random.random() < 0.5:
            nz = 8.0 * np.random.random()
        delta = 0.0
        fails = 0
        ok = True
        for x in range(m):
            v = lst[x]
            c = insert(v, OFF, mu, nz, G, PR, pb, rb, sol, occ, F, Z)
            if c >= 0.0:
                mark(v, ON, sol, rt, rl, occ, own)
            else:
                c = VF[v, 0]
                fails += 1
                if fails >= 2 or x < f0:
                    ok = False
                    break
            nc[x] = c
            delta += c - cost[v]
        if ok:
            extra = 1
            if fails > f0:
                extra = 2
            for rep in range(extra):
                v = pick(n, sol, inl, score)
                if v < 0:
                    continue
                cp(old, m, sol, v)
                c = insert(v, OFF, mu, 0.0, G, PR, pb, rb, sol, occ, F, Z)
                if c >= 0.0:
                    mark(v, ON, sol, rt, rl, occ, own)
                    lst[m] = v
                    inl[v] = 1
                    nc[m] = c
                    delta += c - cost[v]
                    m += 1
            if delta > 0.0 and delta > -temp * math.log(np.random.random() + 1e-300):
                ok = False
        if ok:
            for x in range(m):
                cost[lst[x]] = nc[x]
            cur += delta
            if cur < bc[0] - 1e-6:
                bc[0] = cur
                for i in range(n):
                    cp(best, i, sol, i)
        else:
            for x in range(m):
                v = lst[x]
                if sol[v, 0, 0] >= 0:
                    mark(v, OFF, sol, rt, rl, occ, own)
            for x in range(m):
                v = lst[x]
                cp(sol, v, old, x)
                if sol[v, 0, 0] >= 0:
                    mark(v, ON, sol, rt, rl, occ, own)
        for x in range(m):
            inl[lst[x]] = 0
    return cur


# ---------------------------------------------------------------- driver

def solve(instance, tools, time_limit_s):
    clock = time.perf_counter
    start = clock()
    total = max(0.02, time_limit_s * 0.975 - 0.025)
    end = start + total
    ins = instance
    n = int(ins["vessel_num"])
    J = int(ins["berth_num"])
    K = int(ins["tugboat_num"])
    T = int(ins["time_periods"])
    H = int(ins["max_tugboats_per_service"])
    eps = min(int(ins["time_constraint_tolerance"]), T + 1)

    def empty():
        return {"vessel_assignments": {i: None for i in range(n)},
                "inbound_tugboats": {i: [] for i in range(n)},
                "outbound_tugboats": {i: [] for i in range(n)}}

    if n == 0 or J == 0 or K == 0 or H < 1:
        return empty()
    w1, w2, w3, w4 = [float(x) for x in ins["objective_weights"]]
    al = np.array(ins["vessel_priority_weights"], np.float64)
    pen = w1 * float(ins["penalty_parameter"]) * al
    cw = w2 * al * np.array(ins["vessel_waiting_costs"], np.float64)
    cj = w3 * al * np.array(ins["vessel_jit_costs"], np.float64)
    tin = ins["vessel_inbound_service_times"]
    tout = ins["vessel_outbound_service_times"]
    D = ins["vessel_durations"]
    eta = ins["vessel_etas"]
    rin = int(ins["inbound_preparation_time"])
    rout = int(ins["outbound_preparation_time"])
    need = np.array(ins["vessel_horsepower_requirements"], np.int64)
    size = np.array(ins["vessel_sizes"], np.int64)
    P0 = np.array(ins["tugboat_horsepower"], np.int64)
    C0 = np.array(ins["berth_capacities"], np.int64)
    tord = np.argsort(P0, kind="stable")
    bord = np.argsort(C0, kind="stable")
    P = P0[tord]
    CB = C0[bord]
    KP = (K + 3) // 4 * 4
    JP = (J + 3) // 4 * 4
    Wd = max(KP, JP)
    cap = np.zeros((2, Wd), np.int64)
    cap[0, :K] = P
    cap[1, :J] = CB
    tc = np.zeros((2, Wd))
    tc[0, :K] = w4 * np.array(ins["tugboat_costs"], np.float64)[tord]
    srule = ins["horizon_rule"] == "start"
    top = int(P[-min(H, 3, K):].sum())

    off = np.zeros((n, 4), np.int64)
    rt, rl, rc, ry = [], [], [], []
    for i in range(n):
        omax = T if srule else T - tout[i]
        a0 = max(1 if srule else 0, eta[i] - ins["vessel_early_limits"][i])
        amax = omax - tin[i] - D[i]
        a1 = min(eta[i] + ins["vessel_late_limits"][i], amax)
        if a1 < a0 or size[i] > CB[-1] or need[i] > top:
            off[i, :] = len(rt)
            continue
        shift = (0, tin[i], tin[i] + D[i])
        lens = (tin[i] + rin, D[i], tout[i] + rout)
        cji = float(cj[i])
        for s in range(3):
            off[i, s] = len(rt)
            L = max(1, lens[s])
            for a in range(a0, min(a1 + s * eps, amax) + 1):
                rt.append(a + shift[s])
                rl.append(L)
                ry.append(s & 1)
                rc.append(cji * abs(a - eta[i]) if s == 0 else 0.0)
        off[i, 3] = len(rt)
    R = len(rt)
    if R == 0:
        return empty()
    rt = np.array(rt, np.int64)
    rl = np.array(rl, np.int64)
    ry = np.array(ry, np.int64)
    rc = np.array(rc, np.float64)
    TT = int((rt + rl).max())
    Lm = int(rl.max())
    used = np.zeros((2, Lm + 1), np.int64)
    used[ry, rl] = 1
    req = np.ascontiguousarray(np.stack([need, size, need], axis=1))
    ln = np.zeros((n, 3))
    ln[:, 0] = tin
    ln[:, 2] = tout
    VF = np.ascontiguousarray(np.stack([pen, cw], axis=1))
    prof = pen - cw * (ln[:, 0] + ln[:, 2] + np.array(D, np.float64))
    cnt = np.array([K, J, eps, H, (max(K, J) + 59) // 60, TT, KP, JP,
                    int((off[:, 3] - off[:, 0]).max()) + 1], np.int64)
    G = (off, rt, rl, rc, req, ln, cap, tc, cnt, VF)

    NS = np.zeros((n, 4), np.int64)
    NS[:, 0] = np.searchsorted(P, need)
    NS[:, 1] = np.minimum(np.searchsorted(2 * P, need), NS[:, 0])
    NS[:, 2] = np.searchsorted(CB, size)
    lo = np.searchsorted(P, need[:, None] - P[None, :])
    lo = np.ascontiguousarray(np.minimum(lo, NS[:, 0:1]).astype(np.uint32))
    tri = np.zeros((n, NTRI, 3), np.uint32)
    if H >= 3 and K >= 3:
        z = np.sort(np.random.randint(0, K, (24000, 3)).astype(np.int64), axis=1)
        z = z[(z[:, 0] < z[:, 1]) & (z[:, 1] < z[:, 2])]
        code = np.unique((z[:, 0] * K + z[:, 1]) * K + z[:, 2])
        z = np.stack([code // (K * K), (code // K) % K, code % K], axis=1)
        sm = P[z].sum(axis=1)
        o = np.argsort(sm)
        z = z[o]
        sm = sm[o]
        two = sm - P[z[:, 0]]
        pos = np.searchsorted(sm, need)
        for i in range(n):
            p = int(pos[i])
            zz = z[p:p + NTRI][two[p:p + NTRI] < need[i]]
            NS[i, 3] = len(zz)
            tri[i, :len(zz)] = zz
    wk = np.zeros(Wd)
    wk[:K] = np.minimum(2.5, P / max(1e-9, math.sqrt(float((P.astype(np.float64) ** 2).mean()))))
    B = (NS, lo, tri, wk, used)

    u = np.full((R, Wd), 1e-6)
    pb = np.zeros((R, Wd))
    A = np.zeros(R)
    rb = np.zeros(R)
    act = np.ones(R, np.int64)
    VS = np.zeros((n, 5))
    S = (u, pb, A, rb, act, VS)
    U = np.zeros((2, Lm + 1, TT + 1, Wd))
    Q = np.ones((2, Lm + 1, TT + 1, Wd))
    E = np.zeros(TT + 2)
    guide = np.full((n, 3, 4), -1, np.int64)
    gf = np.ones(n)
    valid = np.zeros((3, Wd))
    valid[0, :K] = 1.0
    valid[2, :K] = 1.0
    valid[1, :J] = 1.0
    ec = ln[:, :, None] * tc[0][None, None, :]
    mp = max(1e-6, float(pen.mean()))
    tau = max(mp / 290.0, float(prof.max()) / 400.0)
    par = np.array([0.5, 5.0, 0.55, 0.25, float(K), float(rl[ry == 0].mean())])
    gaps = np.arange(eps + 1, dtype=np.float64)

    def weights(tt):
        return (np.ascontiguousarray(np.exp(-ec / tt) * valid[None]),
                np.exp(-np.minimum(rc / tt, 200.0)),
                np.ascontiguousarray(np.exp(-np.minimum(cw[:, None] * gaps[None, :] / tt, 200.0))),
                -prof / tt)

    # cool the unreinforced beliefs
    levels = (14.0, 9.0, 6.0, 4.0, 2.8, 2.0, 1.4, 1.0)
    counts = (36, 24, 24, 24, 24, 28, 32, 48)
    it = 0
    done = 0
    per_sweep = 1e-3
    tb = clock()
    for li, lev in enumerate(levels):
        tt = tau * lev
        if li > 0:
            ratio = levels[li - 1] / lev
            f = 0.6 * mp / (0.6 * mp + 11.0 * tau * levels[li - 1])
            fac = np.clip(Q, 1e-150, 1.0) ** (-(ratio - 1.0) * f)
            u *= fac[ry, rl, rt]
            np.minimum(u, 1e120, out=u)
            E[:] = 0.0
        W0, rw, gw, lw0 = weights(tt)
        par[4] = K * (0.6 + 1.3 * lev)
        done += counts[li]
        lim = tb + 0.3 * total * done / 240.0
        c = 0
        t1 = clock()
        while True:
            imp0 = sweeps(4, it, 2 if c == 0 else 0, 0.0, par, G, B, S, W0, rw, gw, lw0,
                          guide, gf, U, Q, E)
            it += 4
            c += 4
            if c >= counts[li] or clock() > lim:
                break
        per_sweep = (clock() - t1) / c
    snap = [x.copy() for x in S]
    PR = np.ascontiguousarray(-tau * np.log(np.clip(np.nan_to_num(Q), 1e-150, 1.0)))
    score = np.ascontiguousarray(np.nan_to_num(VS[:, 3]).copy())

    def extract():
        sol = np.full((n, 3, 4), -1, np.int64)
        o1 = np.argsort(VS[:, 4]).astype(np.int64)
        o2 = np.argsort(-(VS[:, 0] * mp + prof)).astype(np.int64)
        c, fl = decode(o1, o2, G, PR, pb, rb, VS, sol)
        return c, fl, sol

    def improve(sol, c, until, ta, tz):
        cur = sol.copy()
        bs = sol.copy()
        bc = np.array([float(c)])
        t0 = clock()
        span = max(1e-6, until - t0)
        while True:
            fr = min(1.0, (clock() - t0) / span)
            polish(150, float(ta * (tz / ta) ** fr), G, PR, pb, rb, score, cur, bs, bc)
            if clock() >= until:
                break
        return float(bc[0]), bs

    def output(sol):
        res = empty()
        sl = sol.tolist()
        for i in range(n):
            x = sl[i]
            if x[0][0] < 0:
                continue
            a = int(rt[x[0][0]])
            o = int(rt[x[2][0]])
            res["vessel_assignments"][i] = [int(bord[x[1][1]]), int(rt[x[1][0]])]
            res["inbound_tugboats"][i] = [[int(tord[k]), a] for k in x[0][1:] if k >= 0]
            res["outbound_tugboats"][i] = [[int(tord[k]), o] for k in x[2][1:] if k >= 0]
        return res

    def submit(sol):
        if tools is not None:
            try:
                tools["submit"](output(sol))
            except Exception:
                pass

    bcost, _, best = extract()
    etas = np.array(eta, np.float64)
    stop = start + 0.89 * total
    gend = 4.5
    gs = 1.3
    cyc = 0
    wins = 0
    bpar = (0.5, 5.0, 0.57)
    rnd = np.random.random
    while True:
        now = clock()
        left = stop - now
        if left <= 0 or (cyc > 0 and left < max(0.03 * total, 36 * per_sweep)):
            break
        guided = cyc > 0 and now - start > 0.47 * total
        if cyc >= 4 and wins == 0 and clock() - start > 0.78 * total:
            break
        if guided:
            dur = max(0.065 * total, 90 * per_sweep)
        else:
            dur = max(0.19 * total, 320 * per_sweep)
        dur = min(dur, left / 1.25)
        if cyc == 0:
            cpar = bpar
        elif cyc == 1 and not guided:
            cpar = (1.0, 7.0, 0.62)
        else:
            cpar = (min(1.4, bpar[0] * math.exp(rnd() - 0.5)),
                    min(10.0, bpar[1] * math.exp(0.8 * (rnd() - 0.5))),
                    0.48 + 0.2 * rnd())
        par[0], par[1], par[2] = cpar
        par[3] = 0.3 if guided else 0.2
        for x, y in zip(S, snap):
            x[...] = y
        E[:] = 0.0
        noise = np.random.standard_normal((n, 3, Wd))
        noise *= np.array([0.03, 0.15, 0.03])[None, :, None]
        W = np.ascontiguousarray(W0 * np.exp(noise))
        lw = lw0 + (0.7 * np.random.standard_normal(n) if cyc > 0 else 0.0)
        guide[...] = -1
        gf[:] = 1.0
        if guided:
            centre = etas[np.random.randint(n)]
            dist = np.abs(etas - centre) + rnd(n) * (1.0 + 0.3 * TT * rnd())
            keep = np.ones(n, bool)
            keep[np.argsort(dist)[:int(min(70, n * (0.15 + 0.25 * rnd())))]] = False
            served = best[:, 0, 0] >= 0
            ks = keep & served
            guide[ks] = best[ks]
            gf[ks] = math.exp(gs)
            lw = lw + np.where(keep, np.where(served, -2.0 * gs, 5.0 * gs), 0.0)
        lw = np.ascontiguousarray(lw)
        cc = 1e300
        cs = None
        gbest = gend
        clean = 0
        first = 1
        t0 = clock()
        while True:
            s = (clock() - t0) / dur
            if s <= 1.0:
                g = 0.08 + gend * s ** 1.25
            else:
                g = 0.08 + gend * (1.0 + 3.0 * (s - 1.0))
            g = float(min(g, 10.0))
            imp = sweeps(4, it, first, g, par, G, B, S, W, rw, gw, lw, guide, gf, U, Q, E)
            first = 0
            it += 4
            last = s > 1.35 or clock() > stop + 0.03 * total
            if last or imp < 0.35 * imp0 or s > 0.85:
                c, fl, sol = extract()
                if c < cc:
                    if c < cc * 0.9993:
                        gbest = g
                    cc = c
                    cs = sol
                if fl == 0:
                    clean += 1
                    if clean >= 4:
                        break
                else:
                    clean = max(0, clean - 1)
            if last:
                break
        if cs is None:
            break
        gend = min(7.5, max(2.0, 0.5 * gend + 0.55 * gbest))
        if cc < bcost * 1.03:
            span = (0.01 if guided else 0.018) * total
            cc, cs = improve(cs, cc, min(end, clock() + span), 0.3 * tau, 0.06 * tau)
        if guided:
            if cc > bcost * 1.003:
                gs = min(4.0, gs * 1.3)
            elif cc > bcost * 0.9995:
                gs = max(0.5, gs * 0.88)
            if cc < bcost:
                wins += 1
        if cc < bcost:
            bcost = cc
            best = cs
            bpar = cpar
            submit(best)
        cyc += 1
    bcost, best = improve(best, bcost, end, 0.55 * tau, 0.05 * tau)
    return output(best)


def warmup(instance, tools):
    solve(instance, None, 0.2)
    solve(instance, None, 0.4)
