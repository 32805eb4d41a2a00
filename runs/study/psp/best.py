# Exported by evoheur: candidate 33, ok.
# Made by revise from 30.
# From the run 1: model-written (claude).
# Problem psp, --tools none.
# Training score 1.00662 at 3 s.

import time, math
import numpy as np
from numba import njit, uint64, int64
from numba.extending import intrinsic

OPT = dict(fastmath=True, error_model='numpy')
BIG = 1e18


@intrinsic
def ctz(tc, x):
    def cg(ctx, b, sig, args):
        return b.cttz(args[0], ctx.get_constant(__import__('numba').boolean, False))
    return int64(int64), cg


# S[i,s]: 0 first row, 1 rows, 2 first time, 3 busy length, 4 c0, 5 half, 6 first single, 7 c1, 8 tow length
# V[i]: 0 penalty, 1 wait cost, 2 jit cost, 3 eta, 4 base cost, 5 need, 6 tin+D

@njit(**OPT)
def refresh(W, Q, Rr, c, g):
    LM = W.shape[0] - 1
    TT = W.shape[1] - 1
    R = W.shape[2]
    for e in range(1, TT + 1):
        for k in range(R):
            g[k] = 1.0
        for L in range(1, min(LM, e) + 1):
            t = e - L
            for k in range(R):
                g[k] += W[L, t, k] * Rr[L - 1, t, k]
        for k in range(R):
            g[k] = 1.0 / g[k]
        for L in range(1, min(LM, e) + 1):
            t = e - L
            x = Rr[L, t]
            y = Rr[L - 1, t]
            for k in range(R):
                x[k] = y[k] * g[k]
    for k in range(R):
        c[TT, k] = 1.0
    for t in range(TT - 1, -1, -1):
        for k in range(R):
            g[k] = c[t + 1, k] * Rr[1, t, k]
        for L in range(1, min(LM, TT - t) + 1):
            for k in range(R):
                q = c[t + L, k] * Rr[L, t, k]
                Q[L, t, k] = q
                g[k] += q * W[L, t, k]
        for k in range(R):
            c[t, k] = g[k]


@njit(**OPT)
def rebuild(S, mo, qo, m, W, F, scale):
    W[:] = 0.0
    for i in range(S.shape[0]):
        for s in range(3):
            w = uint64(S[i, s, 7] - S[i, s, 4])
            for r in range(S[i, s, 0], S[i, s, 0] + S[i, s, 1]):
                a = uint64(mo[r])
                b = uint64(qo[r])
                if scale:
                    for k in range(w):
                        m[a + k] *= F[b + k]
                for k in range(w):
                    W[b + k] += m[a + k]


@njit(**OPT)
def sweep(S, V, lo, mo, qo, m, W3, Q3, Rr, cb, E, NZ, tw, gw, rz, pr, act, pb, p0,
          order, it, full, eps, rho0, kap, rb, damp, nbatch, fast):
    norm = 1.0
    R = W3.shape[2]
    W = W3.reshape(-1)
    Q = Q3.reshape(-1)
    g = np.empty(R)
    mr = S[:, :, 1].max() + 1
    U = np.empty((3 * mr, R))
    G = np.empty((3 * mr, R))
    HE = np.empty((3 * mr, R))
    EE = np.empty(R)
    suf = np.zeros(R + 2)
    fw = np.zeros((3, mr))
    bw = np.zeros((3, mr))
    ct = 1 - 1e-13
    cv = kap
    bs = len(order) // nbatch + 1
    one = uint64(1)
    for ii in range(len(order)):
        if ii % bs == 0:
            refresh(W3, Q3, Rr, cb, g)
        i = order[ii]
        al = full or ((it + i) & 7) == 0 or pb[i, 4] > 0
        for s in range(3):
            r0 = S[i, s, 0]
            c0 = uint64(S[i, s, 4])
            w = uint64(S[i, s, 7] - S[i, s, 4])
            hf = uint64(S[i, s, 5])
            sg = uint64(S[i, s, 6])
            ln = S[i, s, 8]
            first = True
            rho = rho0 * rb if s == 1 else rho0
            s1 = 0.0
            s2 = 0.0
            for j in range(S[i, s, 1]):
                r = r0 + j
                if al:
                    act[r] = 1
                if act[r] == 0:
                    continue
                if first:
                    first = False
                    f = 1.0 / (1.0 + norm * rho * pb[i, s])
                    for k in range(w):
                        EE[k] = E[ln, c0 + k] * NZ[i, c0 + k] * f
                x = uint64(s * mr + j)
                a = uint64(mo[r])
                b = uint64(qo[r])
                ms = 0.0
                for k in range(w):
                    q = Q[b + k]
                    p = min(m[a + k] * q, 1.0)
                    h = (1.0 + rho * p) * EE[k]
                    ms += p
                    s2 += p * p
                    HE[x, k] = h
                    U[x, k] = q * h / (1.0 - ct * p)
                s1 += ms
                if ms > 2e-3:
                    act[r] = 2
                else:
                    act[r] = 1
                z = 0.0
                for k in range(sg, w):
                    z += U[x, k]
                    G[x, k] = 1.0
                if sg > 0:
                    acc = 0.0
                    suf[sg] = 0.0
                    k = sg
                    while k > hf:
                        k -= one
                        G[x, k] = acc
                        acc += U[x, k]
                        suf[k] = acc
                    for k in range(hf):
                        y = suf[uint64(lo[i, k])]
                        G[x, k] = y
                        z += y * U[x, k]
                    acc = 0.0
                    suf[hf] = 0.0
                    k = hf
                    while k > 0:
                        k -= one
                        acc += U[x, k]
                        suf[k] = acc
                    acc = 0.0
                    for k in range(hf, sg):
                        u = U[x, k]
                        z += u * acc
                        G[x, k] += acc + suf[uint64(lo[i, k])]
                        acc += u
                rz[r] = z
            if s1 > 1e-9:
                pb[i, s] = s2 / s1
        ra = S[i, 0, 0]
        for j in range(S[i, 0, 1]):
            fw[0, j] = tw[ra + j]
        for s in range(1, 3):
            rp = S[i, s - 1, 0]
            for j in range(S[i, s, 1]):
                z = 0.0
                for d in range(max(0, j - eps), min(j + 1, S[i, s - 1, 1])):
                    z += fw[s - 1, d] * rz[rp + d] * gw[i, j - d]
                fw[s, j] = z
        Z = 0.0
        for j in range(S[i, 2, 1]):
            bw[2, j] = 1.0
            Z += fw[2, j] * rz[S[i, 2, 0] + j]
        for s in range(1, -1, -1):
            rp = S[i, s + 1, 0]
            for j in range(S[i, s, 1]):
                z = 0.0
                for d in range(j, min(j + eps + 1, S[i, s + 1, 1])):
                    z += bw[s + 1, d] * rz[rp + d] * gw[i, d - j]
                bw[s, j] = z
        z0 = 1.3838965267367376e-87 * (1.0 + rho0 * p0[i]) / (1.0 + rho0 * (1.0 - p0[i]))
        Z = 1.0 / (Z + z0)
        p0[i] = min(1.0, z0 * Z)
        if al:
            pb[i, 3] = Z
        pb[i, 4] = 1.0 if Z * pb[i, 5] > pb[i, 3] else 0.0
        for s in range(3):
            r0 = S[i, s, 0]
            w = uint64(S[i, s, 7] - S[i, s, 4])
            for j in range(S[i, s, 1]):
                r = r0 + j
                out = fw[s, j] * bw[s, j] * Z
                p = out * rz[r]
                pr[r] = p
                if act[r] > 0:
                    x = uint64(s * mr + j)
                    a = uint64(mo[r])
                    b = uint64(qo[r])
                    low = 1.0 - damp
                    if fast:
                        low = 0.003 if (act[r] == 1 and p < 1e-3) else 0.07
                    for k in range(w):
                        y = G[x, k] * out
                        nw = HE[x, k] * y / (1.0 - cv * min(1.0, y * U[x, k])) + 1e-30
                        old = m[a + k]
                        lin = old + damp * (nw - old)
                        if fast:
                            lin = max(min(lin, 2.0 * nw), low * old)
                        m[a + k] = lin
                        W[b + k] = max(W[b + k] + (lin - old), lin)
                if p > 1e-3 or act[r] == 2:
                    act[r] = 1
                else:
                    act[r] = 0
    refresh(W3, Q3, Rr, cb, g)


@njit(inline='always', **OPT)
def team(i, s, j, S, need, P, cc, H, busy, pc, po, pm, tm, fl, fc, RT):
    c0 = S[i, s, 4]
    c1 = S[i, s, 7]
    t0 = S[i, s, 2] + j
    off = po[S[i, s, 0] + j] - c0
    ln = S[i, s, 8] * tm
    sg = S[i, s, 6] + c0
    best = BIG
    b1 = -1
    b2 = -1
    b3 = -1
    nf = 0
    for w in range(c0 >> 6, ((c1 - 1) >> 6) + 1):
        x = 0
        for t in range(t0, t0 + S[i, s, 3]):
            x |= busy[w, uint64(t)]
        x = ~x
        if c0 > w * 64:
            x &= (-1) << (c0 - w * 64)
        if c1 < w * 64 + 64:
            x &= ~((-1) << (c1 - w * 64))
        while x != 0:
            k = w * 64 + ctz(x)
            x &= x - 1
            v = pc[uint64(off + k)] * pm + cc[uint64(k)] * ln
            if k >= sg:
                if v < best:
                    best = v
                    b1 = k
            else:
                fl[nf] = k
                fc[nf] = v
                nf += 1
    if H >= 2:
        for a in range(nf - 1, 0, -1):
            if fc[a] >= best:
                continue
            n1 = need - P[fl[a]]
            for b in range(a - 1, -1, -1):
                v = fc[a] + fc[b]
                n2 = n1 - P[fl[b]]
                if n2 <= 0:
                    if v < best:
                        best = v
                        b1 = fl[a]
                        b2 = fl[b]
                        b3 = -1
                elif H < 3 or n2 > P[fl[b]]:
                    break
                elif v < best:
                    for c in range(b - 1, -1, -1):
                        if P[fl[c]] < n2:
                            break
                        if v + fc[c] < best:
                            best = v + fc[c]
                            b1 = fl[a]
                            b2 = fl[b]
                            b3 = fl[c]
    RT[s, j, 0] = b1
    RT[s, j, 1] = b2
    RT[s, j, 2] = b3
    return best


@njit(_nrt=False, **OPT)
def plan(i, S, V, P, cc, H, eps, busy, pc, po, pm, tm, fl, fc, RT, RC, X):
    need = V[i, 5]
    na = S[i, 0, 1]
    no = S[i, 2, 1]
    for j in range(no):
        RC[0, j] = -1.0
        RC[2, j] = -1.0
    best = BIG
    ba = -1
    bb = -1
    bo = -1
    wz = V[i, 1] * tm
    wj = V[i, 2] * tm
    e = V[i, 3] - S[i, 0, 2]
    gap = S[i, 0, 2] + S[i, 0, 3] - S[i, 2, 2]
    for b in range(S[i, 1, 1]):
        vb = team(i, 1, b, S, need, P, cc, 1, busy, pc, po, pm, tm, fl, fc, RT)
        if vb >= best:
            continue
        va = BIG
        ja = -1
        for a in range(max(0, b - eps), min(b + 1, na)):
            if RC[0, a] == -1.0:
                RC[0, a] = team(i, 0, a, S, need, P, cc, H, busy, pc, po, pm, tm, fl, fc, RT)
            if RC[0, a] < 1e17:
                v = RC[0, a] + wz * (b - a) + wj * abs(a - e)
                if v < va:
                    va = v
                    ja = a
        if va + vb >= best:
            continue
        for o in range(max(b, ja + gap), min(b + eps + 1, no)):
            if RC[2, o] == -1.0:
                RC[2, o] = team(i, 2, o, S, need, P, cc, H, busy, pc, po, pm, tm, fl, fc, RT)
            if RC[2, o] < 1e17:
                v = va + vb + RC[2, o] + wz * (o - b)
                if v < best:
                    best = v
                    ba = ja
                    bb = b
                    bo = o
    if ba >= 0:
        X[i, 0, 3] = S[i, 0, 2] + ba
        X[i, 1, 3] = S[i, 1, 2] + bb
        X[i, 2, 3] = S[i, 2, 2] + bo
        for h in range(3):
            X[i, 0, h] = RT[0, ba, h]
            X[i, 1, h] = RT[1, bb, h]
            X[i, 2, h] = RT[2, bo, h]
    return best


@njit(_nrt=False, **OPT)
def mark(i, val, S, X, busy, own):
    for s in range(3):
        t0 = X[i, s, 3]
        for h in range(3):
            k = X[i, s, h]
            if k < 0:
                break
            bit = 1 << (k & 63)
            for t in range(t0, t0 + S[i, s, 3]):
                busy[uint64(k >> 6), uint64(t)] ^= bit
                own[uint64(k), uint64(t)] = val


@njit(_nrt=False, **OPT)
def vcost(i, S, V, cc, X):
    v = V[i, 4] + V[i, 1] * (X[i, 2, 3] - X[i, 0, 3] - V[i, 6]) + V[i, 2] * abs(X[i, 0, 3] - V[i, 3])
    for s in range(0, 3, 2):
        for h in range(3):
            if X[i, s, h] >= 0:
                v += cc[X[i, s, h]] * S[i, s, 8]
    return v


@njit(**OPT)
def extract(S, V, P, cc, H, eps, mo, qo, m, Q, pr, order, pc, TT):
    n = len(S)
    R = len(P)
    mr = S[:, :, 1].max() + 1
    busy = np.zeros((R // 64 + 1, TT + 1), np.int64)
    own = np.full((R, TT + 1), -1, np.int32)
    X = np.full((n, 3, 4), -1, np.int32)
    fl = np.zeros(R, np.int64)
    fc = np.zeros(R)
    RT = np.zeros((3, mr, 3), np.int64)
    RC = np.zeros((3, mr))
    tot = V[:, 0].sum()
    po = np.zeros(len(mo), np.int64)
    mis = 0.0
    pc[:R] = 14.0
    for i in order:
        z = R
        for s in range(3):
            w = S[i, s, 7] - S[i, s, 4]
            for r in range(S[i, s, 0], S[i, s, 0] + S[i, s, 1]):
                if pr[r] < 1e-4:
                    continue
                po[r] = z
                ms = 0.0
                for k in range(w):
                    p = m[mo[r] + k] * Q[qo[r] + k]
                    ms += p
                    pc[z + k] = 0.01 - math.log(min(p, 1.0)) if p > 1e-6 else 14.0
                if s == 1:
                    mis += abs(ms - pr[r])
                z += w
        if plan(i, S, V, P, cc, H, eps, busy, pc, po, 1.0, 0.001, fl, fc, RT, RC, X) < 1e17:
            v = vcost(i, S, V, cc, X)
            if v < V[i, 0]:
                tot += v - V[i, 0]
                mark(i, i, S, X, busy, own)
            else:
                X[i] = -1
    return tot, X, mis


@njit(**OPT)
def profits(S, V, P, cc, H, eps, qo, pc, order, TT):
    n = len(S)
    R = len(P)
    mr = S[:, :, 1].max() + 1
    busy = np.zeros((R // 64 + 1, TT + 1), np.int64)
    X = np.full((n, 3, 4), -1, np.int32)
    fl = np.zeros(R, np.int64)
    fc = np.zeros(R)
    RT = np.zeros((3, mr, 3), np.int64)
    RC = np.zeros((3, mr))
    rp = np.full(n, -1e9)
    for i in order:
        rp[i] = V[i, 0] - V[i, 4] - plan(i, S, V, P, cc, min(H, 2), eps, busy, pc, qo, 1.0, 1.0, fl, fc, RT, RC, X)
    return rp


@njit(inline='always')
def rnd(rs, n):
    x = rs[0] * uint64(6364136223846793005) + uint64(1442695040888963407)
    rs[0] = x
    return int64(((x >> uint64(32)) * uint64(n)) >> uint64(32))


@njit(inline='always')
def ru(rs):
    return (rnd(rs, 1 << 30) + 0.5) / 1073741824.0


@njit(_nrt=False, **OPT)
def swaps(S, V, P, cc, K, X, busy, own, cs, TT, temp, rs, ls, reps):
    R = len(P)
    tot = 0.0
    for rep in range(reps):
        k1 = rnd(rs, R)
        if k1 >= K:
            k2 = K + rnd(rs, R - K)
        elif rnd(rs, 2) == 0:
            k2 = rnd(rs, K)
        else:
            k2 = k1 + rnd(rs, 13) - 6
            if k2 < 0 or k2 >= K:
                continue
        if k1 == k2:
            continue
        t1 = rnd(rs, TT)
        t2 = t1 + 1
        if rnd(rs, 3) == 0:
            t2 += rnd(rs, TT - t1)
        while t1 > 0 and ((own[k1, t1] >= 0 and own[k1, t1] == own[k1, t1 - 1]) or
                          (own[k2, t1] >= 0 and own[k2, t1] == own[k2, t1 - 1])):
            t1 -= 1
        while t2 < TT and ((own[k1, t2] >= 0 and own[k1, t2] == own[k1, t2 - 1]) or
                           (own[k2, t2] >= 0 and own[k2, t2] == own[k2, t2 - 1])):
            t2 += 1
        ok = True
        nl = 0
        d = 0.0
        for side in range(2):
            a = k1 if side == 0 else k2
            b = k2 if side == 0 else k1
            t = t1
            while t < t2 and ok:
                u = own[a, t]
                if u < 0:
                    t += 1
                    continue
                s = 1
                if a < K:
                    s = 2 if t >= X[u, 2, 3] else 0
                if own[b, t] != u:
                    pw = 0.0
                    hh = 0
                    for h in range(3):
                        k = X[u, s, h]
                        if k == a:
                            hh = h
                            pw += P[b]
                        elif k >= 0:
                            pw += P[k]
                    if s == 1:
                        ok = b >= S[u, 1, 4]
                    else:
                        ok = pw >= V[u, 5]
                    d += (cc[b] - cc[a]) * S[u, s, 8]
                    ls[nl, 0] = u
                    ls[nl, 1] = s
                    ls[nl, 2] = hh
                    ls[nl, 3] = b
                    nl += 1
                t += S[u, s, 3]
        if not ok or nl == 0:
            continue
        if d > 0 and d > -temp * math.log(ru(rs)):
            continue
        for j in range(nl):
            u = ls[j, 0]
            s = ls[j, 1]
            cs[u] += (cc[ls[j, 3]] - cc[X[u, s, ls[j, 2]]]) * S[u, s, 8]
            X[u, s, ls[j, 2]] = ls[j, 3]
        tot += d
        for t in range(t1, t2):
            u1 = own[k1, t]
            u2 = own[k2, t]
            own[k1, t] = u2
            own[k2, t] = u1
            if (u1 < 0) != (u2 < 0):
                busy[k1 >> 6, t] ^= 1 << (k1 & 63)
                busy[k2 >> 6, t] ^= 1 << (k2 & 63)
    return tot


@njit(**OPT)
def anneal(S, V, P, cc, H, eps, K, qo, pc, rp, X, BX, bc, TT, iters, temp, sc, rs):
    n = len(S)
    R = len(P)
    mr = S[:, :, 1].max() + 1
    busy = np.zeros((R // 64 + 1, TT + 1), np.int64)
    own = np.full((R, TT + 1), -1, np.int32)
    fl = np.zeros(R, np.int64)
    fc = np.zeros(R)
    RT = np.zeros((3, mr, 3), np.int64)
    RC = np.zeros((3, mr))
    cs = V[:, 0].copy()
    on = np.zeros(n, np.int64)
    un = np.zeros(n + 1, np.int64)
    nu = 0
    for i in range(n):
        if X[i, 0, 3] >= 0:
            on[i] = 1
            cs[i] = vcost(i, S, V, cc, X)
            mark(i, i, S, X, busy, own)
        elif S[i, 0, 1] > 0:
            un[nu] = i
            nu += 1
    cur = cs.sum()
    li = np.zeros(32, np.int64)
    od = np.zeros(32, np.int64)
    key = np.zeros(32)
    nc = np.zeros(32)
    OX = np.zeros((32, 3, 4), np.int32)
    stamp = np.full(n, -1, np.int64)
    ls = np.zeros((2 * TT + 4, 4), np.int64)
    for it in range(iters):
        cur += swaps(S, V, P, cc, K, X, busy, own, cs, TT, temp, rs, ls, 6)
        i = rnd(rs, n)
        if on[i] == 0:
            continue
        want = 1 + rnd(rs, 5)
        li[0] = i
        stamp[i] = it
        nr = 1
        for tr in range(20):
            if nr >= want:
                break
            v = li[rnd(rs, nr)]
            s = rnd(rs, 3)
            k = int64(X[v, s, 0])
            if X[v, s, 1] >= 0 and rnd(rs, 2) == 0:
                k = int64(X[v, s, 1])
            t = int64(X[v, s, 3])
            if rnd(rs, 3) == 0:
                if rnd(rs, 2) == 0:
                    t -= 1 + (rnd(rs, 4) == 0)
                else:
                    t += S[v, s, 3] + (rnd(rs, 4) == 0)
                if t < 0 or t > TT:
                    continue
            elif s == 1:
                k = K + rnd(rs, R - K)
            else:
                k += rnd(rs, 21) - 10
                if k < 0 or k >= K:
                    continue
            u = own[k, t]
            if u >= 0 and stamp[u] != it:
                stamp[u] = it
                li[nr] = u
                nr += 1
        nl = nr
        if nu > 0 and rnd(rs, 3) > 0:
            for tr in range(24):
                u = un[rnd(rs, nu)]
                if stamp[u] == it or rp[u] < -250.0 * sc * ru(rs):
                    continue
                j = X[li[rnd(rs, nr)], 1, 3] - S[u, 1, 2]
                if j < 0 or j >= S[u, 0, 1]:
                    continue
                stamp[u] = it
                li[nl] = u
                nl += 1
                if nl >= nr + 3:
                    break
        lim = -temp * math.log(ru(rs))
        rest = 0.0
        for a in range(nl):
            u = li[a]
            ky = min(rp[u], 100.0 * sc) + 300.0 * sc * ru(rs)
            if a < nr:
                for s in range(3):
                    for h in range(4):
                        OX[a, s, h] = X[u, s, h]
                mark(u, -1, S, X, busy, own)
                lim += cs[u] - V[u, 0]
                ky += 60.0 * sc
            rest += V[u, 0] - V[u, 4]
            nc[a] = -1.0
            b = a
            while b > 0 and key[b - 1] < ky:
                key[b] = key[b - 1]
                od[b] = od[b - 1]
                b -= 1
            key[b] = ky
            od[b] = a
        pm = ru(rs) ** 2
        new = 0.0
        for b in range(nl):
            if new - rest > lim:
                break
            a = od[b]
            u = li[a]
            rest -= V[u, 0] - V[u, 4]
            if plan(u, S, V, P, cc, H, eps, busy, pc, qo, pm, 1.0, fl, fc, RT, RC, X) < 1e17:
                c = vcost(u, S, V, cc, X)
                if c < V[u, 0]:
                    nc[a] = c
                    new += c - V[u, 0]
                    mark(u, u, S, X, busy, own)
        if new <= lim:
            for a in range(nl):
                u = li[a]
                cur -= cs[u]
                if nc[a] >= 0:
                    cs[u] = nc[a]
                    if on[u] == 0:
                        for b in range(nu):
                            if un[b] == u:
                                nu -= 1
                                un[b] = un[nu]
                                break
                    on[u] = 1
                else:
                    cs[u] = V[u, 0]
                    X[u, 0, 3] = -1
                    if on[u] == 1:
                        un[nu] = u
                        nu += 1
                    on[u] = 0
                cur += cs[u]
            if cur < bc - 1e-6:
                bc = cur
                for u in range(n):
                    for s in range(3):
                        for h in range(4):
                            BX[u, s, h] = X[u, s, h]
        else:
            for a in range(nl):
                if nc[a] >= 0:
                    mark(li[a], -1, S, X, busy, own)
            for a in range(nl):
                u = li[a]
                if a < nr:
                    for s in range(3):
                        for h in range(4):
                            X[u, s, h] = OX[a, s, h]
                    mark(u, u, S, X, busy, own)
                else:
                    X[u, 0, 3] = -1
    return bc, cur


@njit(**OPT)
def merge(S, V, cc, A, B, TT):
    # best solution that uses only plans of A and of B
    n = len(S)
    own = np.full((len(cc), TT + 1), -1, np.int32)
    wa = np.zeros(n)
    wb = np.zeros(n)
    df = np.zeros(n, np.int64)
    for i in range(n):
        for s in range(3):
            for h in range(4):
                if A[i, s, h] != B[i, s, h]:
                    df[i] = 1
        if df[i] and B[i, 0, 3] >= 0:
            wb[i] = V[i, 0] - vcost(i, S, V, cc, B)
            for s in range(3):
                for h in range(3):
                    if B[i, s, h] >= 0:
                        for t in range(B[i, s, 3], B[i, s, 3] + S[i, s, 3]):
                            own[B[i, s, h], t] = i
    me = len(cc) * (TT + 1) + n + 1
    ea = np.empty(me, np.int64)
    eb = np.empty(me, np.int64)
    nx = np.empty(me, np.int64)
    fl = np.zeros(me)
    hd = np.full(n, -1, np.int64)
    st = np.zeros(n + 1, np.int64)
    seen = np.full(n, -1, np.int64)
    ne = 0
    for i in range(n):
        if df[i] and A[i, 0, 3] >= 0:
            wa[i] = V[i, 0] - vcost(i, S, V, cc, A)
            if B[i, 0, 3] >= 0:
                seen[i] = i
                eb[ne] = i
                ne += 1
            for s in range(3):
                for h in range(3):
                    if A[i, s, h] >= 0:
                        for t in range(A[i, s, 3], A[i, s, 3] + S[i, s, 3]):
                            u = own[A[i, s, h], t]
                            if u >= 0 and seen[u] != i:
                                seen[u] = i
                                eb[ne] = u
                                ne += 1
            for e in range(st[i], ne):
                ea[e] = i
                nx[e] = hd[eb[e]]
                hd[eb[e]] = e
        st[i + 1] = ne
    DEAD = 1 << 60
    va = np.zeros(n, np.int64)
    vb = np.zeros(n, np.int64)  # local array, unrelated to the SIMD broadcast
    pa = np.zeros(n, np.int64)
    pb = np.zeros(n, np.int64)
    q = np.zeros(n + 1, np.int64)
    tick = 0
    for i in range(n):
        while wa[i] > 1e-7 and va[i] != DEAD:
            tick += 1
            va[i] = tick
            q[0] = i
            nq = 1
            h = 0
            end = -1
            while h < nq and end < 0:
                a = q[h]
                h += 1
                for e in range(st[a], st[a + 1]):
                    b = eb[e]
                    if vb[b] >= tick:
                        continue
                    vb[b] = tick
                    pb[b] = e
                    if wb[b] > 1e-7:
                        end = b
                        break
                    g = hd[b]
                    while g >= 0:
                        if fl[g] > 1e-7 and va[ea[g]] < tick:
                            va[ea[g]] = tick
                            pa[ea[g]] = g
                            q[nq] = ea[g]
                            nq += 1
                        g = nx[g]
            if end < 0:
                for h in range(nq):
                    a = q[h]
                    va[a] = DEAD
                    for e in range(st[a], st[a + 1]):
                        vb[eb[e]] = DEAD
            else:
                d = min(wa[i], wb[end])
                a = ea[pb[end]]
                while a != i:
                    d = min(d, fl[pa[a]])
                    a = ea[pb[eb[pa[a]]]]
                wa[i] -= d
                wb[end] -= d
                fl[pb[end]] += d
                a = ea[pb[end]]
                while a != i:
                    fl[pa[a]] -= d
                    e = pb[eb[pa[a]]]
                    fl[e] += d
                    a = ea[e]
    X = np.full((n, 3, 4), -1, np.int32)
    tot = 0.0
    for i in range(n):
        if df[i] == 0 or va[i] == DEAD:
            for s in range(3):
                for h in range(4):
                    X[i, s, h] = A[i, s, h]
        elif vb[i] != DEAD:
            for s in range(3):
                for h in range(4):
                    X[i, s, h] = B[i, s, h]
        if X[i, 0, 3] >= 0:
            tot += vcost(i, S, V, cc, X)
        else:
            tot += V[i, 0]
    return tot, X


class Prob:
    fast = False

    def merge(z, A, B):
        return merge(z.S, z.V, z.cc, A, B, z.TT)

    def guide(z, X, f):
        z.NZ = 1.0 + 0.1 * (np.random.random((z.n, z.R)) - 0.5)
        i, s, h = np.nonzero((X[:, :, :3] >= 0) & (X[:, :1, 3:] >= 0))
        z.NZ[i, X[i, s, h]] *= f

    def __init__(z, I):
        n = z.n = I['vessel_num']
        K = z.K = I['tugboat_num']
        J = I['berth_num']
        T = I['time_periods']
        R = z.R = K + J
        w1, w2, w3, w4 = I['objective_weights']
        eps = z.eps = int(I['time_constraint_tolerance'])
        z.H = int(min(3, I['max_tugboats_per_service']))
        z.tid = np.argsort(I['tugboat_horsepower'], kind='stable')
        z.bid = np.argsort(I['berth_capacities'], kind='stable')
        P = np.array(I['tugboat_horsepower'], float)[z.tid]
        C = np.array(I['berth_capacities'])[z.bid]
        z.P = np.concatenate([P, np.zeros(J)])
        z.cc = np.concatenate([w4 * np.array(I['tugboat_costs'], float)[z.tid], np.zeros(J)])
        S = z.S = np.zeros((n, 3, 9), np.int64)
        V = z.V = np.zeros((n, 7))
        z.lo = np.zeros((n, K + 1), np.int32)
        st = I['horizon_rule'] == 'start'
        rows = []
        ok = []
        for i in range(n):
            al = I['vessel_priority_weights'][i]
            eta = I['vessel_etas'][i]
            ti = I['vessel_inbound_service_times'][i]
            to = I['vessel_outbound_service_times'][i]
            D = I['vessel_durations'][i]
            need = I['vessel_horsepower_requirements'][i]
            wz = w2 * al * I['vessel_waiting_costs'][i]
            V[i] = (w1 * I['penalty_parameter'] * al, wz, w3 * al * I['vessel_jit_costs'][i],
                    eta, wz * (ti + D + to), need, ti + D)
            om = T if st else T - to
            a0 = max(1 if st else 0, eta - I['vessel_early_limits'][i])
            sl = om - (a0 + ti + D) + 1
            na = min(eta + I['vessel_late_limits'][i] - a0 + 1, sl)
            cb = int(C.searchsorted(I['vessel_sizes'][i]))
            if na <= 0 or cb >= J or K == 0 or z.H < 1 or V[i, 4] >= V[i, 0]:
                continue
            ok.append(i)
            sg = int(P.searchsorted(need))
            hf = int(P.searchsorted(need / 2))
            if z.H >= 2:
                z.lo[i, :K] = np.minimum(P.searchsorted(need - P), sg)
            else:
                hf = sg
                z.lo[i, :K] = sg
            sp = ((na, a0, max(1, ti + I['inbound_preparation_time']), 0, hf, sg, K, ti),
                  (min(na + eps, sl), a0 + ti, max(1, D), K + cb, 0, 0, R, 0),
                  (min(na + 2 * eps, sl), a0 + ti + D, max(1, to + I['outbound_preparation_time']), 0, hf, sg, K, to))
            for s in range(3):
                q = sp[s]
                S[i, s] = (len(rows),) + q
                for j in range(q[0]):
                    rows.append((i, s, q[1] + j, q[2], q[3], q[6] - q[3]))
        z.ok = np.array(ok, np.int64)
        if not ok:
            return
        ri, rs, rt, rl, rc, rw = np.array(rows, np.int64).T
        z.ri, z.rs, z.rt = ri, rs, rt
        z.TT = int((rt + rl).max())
        z.shape = (int(rl.max()) + 1, z.TT + 1, R)
        z.qo = (rl * (z.TT + 1) + rt) * R + rc
        z.mo = np.cumsum(rw) - rw
        z.nm = int(rw.sum())
        z.nr = len(rows)
        z.jit = V[ri, 2] * np.abs(rt - V[ri, 3]) * (rs == 0)
        z.gain = (V[ri, 0] - V[ri, 4] - z.jit) * (rs == 0)
        z.sc = float(V[z.ok, 0].mean()) / 1100.0
        z.buf = np.zeros(3 * R * (int(S[:, :, 1].max()) + 1))
        z.Rr = np.ones(z.shape)
        z.cb = np.zeros(z.shape[1:])

    def reset(z):
        z.m = np.full(z.nm, 0.05)
        z.W = np.zeros(z.shape)
        z.Q = np.ones(z.shape)
        z.NZ = 1.0 + 0.1 * (np.random.random((z.n, z.R)) - 0.5)
        z.NZ[:, z.K:] = np.exp(0.7 * (np.random.random((z.n, z.R - z.K)) - 0.5))
        z.rz = np.zeros(z.nr)
        z.pr = np.zeros(z.nr)
        z.act = np.ones(z.nr, np.int8)
        z.pb = np.zeros((z.n, 6))
        z.p0 = np.ones(z.n)
        z.it = 0
        z.T = None

    def settemp(z, T):
        T = T * z.sc
        if z.T is not None:
            F = np.minimum(1.0, z.Q.ravel() * 12.0 + 1e-200) ** (1.0 - z.T / T)
            rebuild(z.S, z.mo, z.qo, z.m, z.W.ravel(), F, True)
        z.T = T
        z.E = np.exp(-np.arange(z.S[:, :, 8].max() + 1)[:, None] * z.cc[None, :] / T)
        z.tw = np.exp(np.clip(z.gain / T - 200.0, -400, 600))
        z.gw = np.exp(-z.V[:, 1:2] * np.arange(z.eps + 1)[None, :] / T)
        z.full = True

    def step(z, rho, kap, norm, damp, nb=10):
        if z.it % 8 == 0:
            rebuild(z.S, z.mo, z.qo, z.m, z.W.ravel(), z.buf, False)
        sweep(z.S, z.V, z.lo, z.mo, z.qo, z.m, z.W, z.Q, z.Rr, z.cb, z.E, z.NZ, z.tw, z.gw, z.rz,
              z.pr, z.act, z.pb, z.p0, np.random.permutation(z.ok), z.it, z.full, z.eps,
              float(rho), float(kap), float(norm), float(damp), nb, z.fast)
        z.full = False
        z.it += 1

    def relax(z, blocks, beta):
        for b in range(blocks):
            q = z.Q.ravel() + 1e-200
            if b >= 2:
                F = np.clip(qp / q, 0.4, 2.5) ** beta
                rebuild(z.S, z.mo, z.qo, z.m, z.W.ravel(), F, True)
                z.full = True
            qp = q
            for _ in range(4):
                z.step(0, 1 - 1e-5, 1, 0.7)

    def save(z):
        d = {k: getattr(z, k).copy() for k in ('m', 'W', 'Q', 'rz', 'pr', 'act', 'pb', 'p0', 'E', 'tw', 'gw')}
        return d, z.T

    def load(z, s):
        for k, v in s[0].items():
            setattr(z, k, v.copy())
        z.T = s[1]
        z.it = 0

    def info(z):
        q = 1 - z.p0
        c, X, mis = z.extract()
        return ' it%d E%.0f n%.1f fr%.1f pb%.2f/%.2f mis%.1f -> %.0f n%d' % (
            z.it, z.expected(), q.sum(), (q * z.p0).sum(), (q * z.pb[:, 0]).sum() / q.sum(),
            (q * z.pb[:, 1]).sum() / q.sum(), mis, c, (X[:, 0, 3] >= 0).sum())

    def extract(z):
        key = z.p0 - 0.2 * (z.pb[:, 0] + z.pb[:, 2]) * (1 - z.p0)
        o = z.ok[np.argsort(key[z.ok])]
        return extract(z.S, z.V, z.P, z.cc, z.H, z.eps, z.mo, z.qo, z.m, z.Q.ravel(), z.pr, o, z.buf, z.TT)

    def expected(z):
        V = z.V
        e = (z.p0 * V[:, 0] + (1 - z.p0) * (V[:, 4] - V[:, 1] * V[:, 6])).sum()
        return e + (z.pr * (z.jit + V[z.ri, 1] * z.rt * (z.rs - 1))).sum()

    def out(z, X):
        A, B, C = {}, {}, {}
        for i in range(z.n):
            if X is None or X[i, 0, 3] < 0:
                A[i] = None
                B[i] = []
                C[i] = []
            else:
                a, b, o = X[i].tolist()
                A[i] = [int(z.bid[b[0] - z.K]), b[3]]
                B[i] = [[int(z.tid[k]), a[3]] for k in a[:3] if k >= 0]
                C[i] = [[int(z.tid[k]), o[3]] for k in o[:3] if k >= 0]
        return {'vessel_assignments': A, 'inbound_tugboats': B, 'outbound_tugboats': C}


def run(I, tl, verbose):
    now = time.perf_counter
    t0 = now()
    z = Prob(I)
    if len(z.ok) == 0:
        return z.out(None)
    z.reset()
    snap = {}
    for T, bl in ((64, 3), (32, 3), (16, 4), (8, 7), (5.6, 4), (4, 7)):
        z.settemp(float(T))
        z.relax(bl, 0.6)
        if T <= 8:
            snap[T] = z.save()
        if verbose and T <= 4:
            print('T', T, '%.2f' % (now() - t0), z.info())
        if T == 4:
            pc = np.maximum(0.0, -z.T * np.log(z.Q.ravel() + 1e-200))
    rp = profits(z.S, z.V, z.P, z.cc, z.H, z.eps, z.qo, pc, z.ok, z.TT)
    ns = int((1 - z.p0).sum())
    sh = np.sort(rp)[::-1][min(ns, len(z.ok) - 1)]
    rp -= sh
    rs = np.array([np.random.randint(1, 2 ** 31)], np.uint64)
    rb = max(1.0, (z.R - z.K) / 9.0)
    cfgs = [(4, 1, True, .6, .6), (4, .98, True, .6, .6), (4, .98, False, .6, .6)]
    bc = 1e30
    BX = None
    for ci, (T, kap, fast, damp, r0) in enumerate(cfgs):
        z.fast = fast
        cs = 1e30
        t1 = now()
        if ci and t1 - t0 > 0.9 * tl:
            break
        te = t1 + (t0 + 0.62 * tl - t1) / (len(cfgs) - ci) - 0.04
        c = 1e30
        X = np.full((z.n, 3, 4), -1, np.int32)
        tr = []
        z.load(snap[T])
        if verbose:
            print('cfg', cfgs[ci])
        nx = 0.25
        while True:
            f = min(1.0, (now() - t1) / max(1e-3, te - t1))
            z.step(r0 * (35 / r0) ** f, kap, rb, damp)
            if not np.isfinite(z.p0.sum()):
                print('nan')
                break
            if (f > 0.5 and z.it % 8 == 0) or f >= 1:
                c1, X1, mis = z.extract()
                tr.append(int(c1))
                cs = min(cs, c1)
                c, X = z.merge(X, X1)
            if f >= nx:
                nx = min(1.0, nx + 0.25)
                if verbose:
                    print(z.info())
            if f >= 1:
                break
        if verbose:
            print(int(cs), int(c), [int(x - c) for x in tr[::len(tr) // 20 + 1]])
        Y = X.copy()
        c, cur = anneal(z.S, z.V, z.P, z.cc, z.H, z.eps, z.K, z.qo, pc, rp, X, Y, c, z.TT, 12000,
                        z.sc * 2.0, z.sc, rs)
        if verbose:
            print(' POL %.0f' % c)
        if c < bc:
            keep = z.save()
        if BX is None:
            bc, BX = c, Y
        else:
            bc, BX = z.merge(BX, Y)
    z.load(keep)
    z.fast = True
    cy = 0
    if verbose:
        print('merged', int(bc))
    while now() < t0 + 0.87 * tl:
        gf = (2, 5, 15)[cy % 3]
        cy += 1
        z.guide(BX, gf)
        X = None
        for j in range(64):
            z.step(0.3 * 100 ** (j / 63), 0.995, rb, 0.6)
            if now() > t0 + 0.9 * tl or not np.isfinite(z.p0.sum()):
                break
            if j >= 43 and j % 4 == 3:
                c, X1, mis = z.extract()
                if X is None:
                    X = X1
                else:
                    c, X = z.merge(X, X1)
        if X is None:
            break
        c0 = c
        Y = X.copy()
        c, cur = anneal(z.S, z.V, z.P, z.cc, z.H, z.eps, z.K, z.qo, pc, rp, X, Y, c, z.TT, 20 * z.n,
                        z.sc * 1.0, z.sc, rs)
        b0 = bc
        bc, BX = z.merge(BX, Y)
        if verbose and cy < 40:
            print('g%d %d %d %d' % (gf, c0 - b0, c - b0, bc - b0), end=' | ')
    X = BX.copy()
    t1 = now()
    te = t0 + tl - 0.08
    b0 = bc
    k = 0
    while True:
        f = min(1.0, (now() - t1) / max(1e-3, te - t1))
        bc, cur = anneal(z.S, z.V, z.P, z.cc, z.H, z.eps, z.K, z.qo, pc, rp, X, BX, bc, z.TT, 2000,
                         z.sc * 6 * 0.1 ** f, z.sc, rs)
        k += 1
        bc, BX = z.merge(BX, X)
        if verbose and k % 8 == 0:
            print('%.2f:%d' % (f, cur), end=' ')
        if now() > te:
            break
    if verbose:
        sv = np.nonzero(BX[:, 0, 3] >= 0)[0]
        tug = sum(z.cc[q] * z.S[i, s, 8] for i in sv for s in (0, 2) for q in BX[i, s, :3] if q >= 0)
        print('SA %.0f -> %.0f n%d chunks %d tugcost %.0f shift %.0f triples %d' % (
            b0, bc, len(sv), k, tug, sh, (BX[sv][:, :, 2] >= 0).sum()))
    return z.out(BX)


def search(I, tl, verbose):
    now = time.perf_counter
    t0 = now()
    z = Prob(I)
    if len(z.ok) == 0:
        return z.out(None)
    z.reset()
    for T, bl in ((64, 2), (32, 3), (16, 4), (8, 6), (5.6, 4), (4, 6)):
        z.settemp(float(T))
        z.relax(bl if now() - t0 < 0.3 * tl else 1, 0.6)
    snap = z.save()
    keep = snap
    tw0 = z.tw.copy()
    pc = np.maximum(0.0, -z.T * np.log(np.maximum(np.nan_to_num(z.Q.ravel()), 1e-200)))
    rp = profits(z.S, z.V, z.P, z.cc, z.H, z.eps, z.qo, pc, z.ok, z.TT)
    rp -= np.sort(rp)[::-1][min(int(np.nansum(1 - z.p0)), len(z.ok) - 1)]
    rs = np.array([np.random.randint(1, 2 ** 31)], np.uint64)
    rb = max(1.0, (z.R - z.K) / 9.0)

    def sa(X, Y, c, its, temp):
        return anneal(z.S, z.V, z.P, z.cc, z.H, z.eps, z.K, z.qo, pc, rp, X, Y, float(c), z.TT, int(its),
                      z.sc * temp, z.sc, rs)

    BX = np.full((z.n, 3, 4), -1, np.int32)
    bc = float(z.V[:, 0].sum())
    # fresh, guide, restrict, bid cap, fast decay, sweeps
    modes = [(1, 1, 0, 1e-8, True, 280), (1, 1, 0, 1e-7, True, 280),
             (0, 4, 0, 1e-8, True, 110), (1, 2.2, 0, 1e-9, True, 220),
             (1, 1, 0, 1e-8, True, 260), (1, 1.6, 0, 1e-8, True, 220),
             (1, 1, 0, 1e-9, True, 260)]
    te = t0 + (0.93 if z.n < 150 else 0.89) * tl
    per = 0.0
    cy = 0
    while cy == 0 or now() < te - 0.03 * tl:
        md = cy % len(modes)
        if modes[md][0] and per * modes[md][5] * 0.8 > te - now():
            md = 2
        fresh, gf, ex, dl, z.fast, ns = modes[md]
        z.load(snap if fresh else keep)
        z.tw = tw0.copy()
        nb = 7
        z.pb[:, 5] = 0.1
        damp = 0.7
        r1 = 35
        if ex:
            z.tw[BX[z.ri, 0, 3] < 0] *= 1e-100
        z.guide(BX, gf)
        if gf == 1:
            z.NZ[:, z.K:] = np.exp(0.7 * (np.random.random((z.n, z.R - z.K)) - 0.5))
        r0 = 0.6 if gf == 1 else 0.4
        X = None
        t1 = now()
        tr = []
        for j in range(ns):
            f = min(1.0, max(j / (ns - 1), (now() - t1) / max(1e-3, te - t1)))
            z.step(r0 * (r1 / r0) ** f, 1 - dl, rb, damp, nb)
            if not np.isfinite(z.p0.sum()):
                break
            if (f > 0.6 and j % (3 if f > 0.72 else 6) == 0) or f >= 1:
                c, X1, mis = z.extract()
                tr.append(c)
                if X is None:
                    X = X1
                else:
                    c, X = z.merge(X, X1)
            if f >= 1:
                break
        cy += 1
        if X is None:
            continue
        c0 = c
        Y = X.copy()
        c, cur = sa(X, Y, c, 3000, 2.5)
        per = (now() - t1) / ns
        if c < bc + 300 * z.sc and now() < te:
            c, cur = sa(X, Y, c, 3000, 2.0)
            c, cur = sa(X, Y, c, 2000, 0.7)
        if c < bc:
            keep = z.save()
        b0 = bc
        bc, BX = z.merge(BX, Y)
        if verbose:
            print('%s t%.2f med%d pol%d n%d' % (md, now() - t0, np.median(tr), c, (Y[:, 0, 3] >= 0).sum()))
    X = BX.copy()
    t1 = now()
    te = t0 + tl - 0.06
    k = 0
    while True:
        f = min(1.0, (now() - t1) / max(1e-3, te - t1))
        bc, cur = sa(X, BX, bc, 2000, 5 * 0.09 ** f)
        bc, BX = z.merge(BX, X)
        k += 1
        if verbose and k % 6 == 0:
            print('%.2f:%d/%d' % (f, cur, bc), end=' ')
        if now() > te:
            break
    return z.out(BX)


# ---------------------------------------------------------------- SIMD layer
import operator
from llvmlite import ir, binding
from numba import types, float64
from numba.extending import register_model, models, lower_builtin
from numba.core.typing.templates import infer_global, ConcreteTemplate, signature

try:
    VL = 8 if binding.get_host_cpu_features().get('avx512f', False) else 4
except Exception:
    VL = 4
VV = ir.VectorType(ir.DoubleType(), VL)
I32 = ir.IntType(32)
I64 = ir.IntType(64)


class VecT(types.Type):
    def __init__(self):
        super().__init__(name='SimdVec')


vt = VecT()


@register_model(VecT)
class VecModel(models.PrimitiveModel):
    def __init__(self, dmm, fe_type):
        super().__init__(dmm, fe_type, VV)


def _binop(op, name):
    @infer_global(op)
    class VecOp(ConcreteTemplate):
        cases = [signature(vt, vt, vt)]

    @lower_builtin(op, VecT, VecT)
    def low(ctx, b, sig, args):
        return getattr(b, name)(args[0], args[1])


_binop(operator.add, 'fadd')
_binop(operator.sub, 'fsub')
_binop(operator.mul, 'fmul')
_binop(operator.truediv, 'fdiv')


def _zero():
    return ir.Constant(VV, [ir.Constant(ir.DoubleType(), 0.0)] * VL)


def _shuf(b, v, idx):
    return b.shuffle_vector(v, _zero(), ir.Constant(ir.VectorType(I32, VL), [ir.Constant(I32, x) for x in idx]))


def _data(ctx, b, ty, val):
    return ctx.make_array(ty)(ctx, b, val).data


@intrinsic
def vld(tc, a, i):
    def cg(ctx, b, sig, args):
        p = b.gep(_data(ctx, b, sig.args[0], args[0]), [args[1]])
        return b.load(b.bitcast(p, VV.as_pointer()), align=8)
    return signature(vt, a, int64), cg


@intrinsic
def vst(tc, a, i, v):
    def cg(ctx, b, sig, args):
        p = b.gep(_data(ctx, b, sig.args[0], args[0]), [args[1]])
        b.store(args[2], b.bitcast(p, VV.as_pointer()), align=8)
        return ctx.get_dummy_value()
    return signature(types.void, a, int64, vt), cg


@intrinsic
def vb(tc, x):
    def cg(ctx, b, sig, args):
        return _shuf(b, b.insert_element(_zero(), args[0], ir.Constant(I32, 0)), [0] * VL)
    return signature(vt, float64), cg


@intrinsic
def vmin(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.select(b.fcmp_ordered('<', args[0], args[1]), args[0], args[1])
    return signature(vt, vt, vt), cg


@intrinsic
def vmax(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.select(b.fcmp_ordered('>', args[0], args[1]), args[0], args[1])
    return signature(vt, vt, vt), cg


@intrinsic
def vgt(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.zext(b.bitcast(b.fcmp_ordered('>', args[0], args[1]), ir.IntType(VL)), I64)
    return signature(int64, vt, vt), cg


@intrinsic
def vsum(tc, x):
    def cg(ctx, b, sig, args):
        v = args[0]
        d = VL // 2
        while d:
            v = b.fadd(v, _shuf(b, v, [k ^ d for k in range(VL)]))
            d //= 2
        return b.extract_element(v, ir.Constant(I32, 0))
    return signature(float64, vt), cg


@intrinsic
def vsuf(tc, x):
    # inclusive suffix sums
    def cg(ctx, b, sig, args):
        v = args[0]
        d = 1
        while d < VL:
            v = b.fadd(v, _shuf(b, v, [k + d for k in range(VL)]))
            d *= 2
        return v
    return signature(vt, vt), cg


@intrinsic
def vpre(tc, x):
    # exclusive prefix sums
    def cg(ctx, b, sig, args):
        v = _shuf(b, args[0], [(k - 1) % (2 * VL) for k in range(VL)])
        d = 1
        while d < VL:
            v = b.fadd(v, _shuf(b, v, [(k - d) % (2 * VL) for k in range(VL)]))
            d *= 2
        return v
    return signature(vt, vt), cg


@intrinsic
def vfirst(tc, x):
    def cg(ctx, b, sig, args):
        return _shuf(b, args[0], [0] * VL)
    return signature(vt, vt), cg


@intrinsic
def vlast(tc, x):
    def cg(ctx, b, sig, args):
        return _shuf(b, args[0], [VL - 1] * VL)
    return signature(vt, vt), cg


@intrinsic
def vgat(tc, a, ix, i):
    def cg(ctx, b, sig, args):
        p = _data(ctx, b, sig.args[0], args[0])
        q = b.gep(_data(ctx, b, sig.args[1], args[1]), [args[2]])
        v = _zero()
        for k in range(VL):
            j = b.zext(b.load(b.gep(q, [ir.Constant(I64, k)])), I64)
            v = b.insert_element(v, b.load(b.gep(p, [j])), ir.Constant(I32, k))
        return v
    return signature(vt, a, ix, int64), cg


@intrinsic
def vgeo(tc, x, y, d):
    # about x^(1-f) * y^f with f = d / 2^32, by interpolating the bit patterns
    def cg(ctx, b, sig, args):
        IV = ir.VectorType(I64, VL)

        def const(c):
            return ir.Constant(IV, [ir.Constant(I64, c)] * VL)

        def splat(v):
            v = b.insert_element(const(0), v, ir.Constant(I32, 0))
            v = b.shuffle_vector(v, const(0), ir.Constant(ir.VectorType(I32, VL), [ir.Constant(I32, 0)] * VL))
            return b.and_(v, const(0xffffffff))
        u = b.lshr(b.bitcast(args[0], IV), const(32))
        v = b.lshr(b.bitcast(args[1], IV), const(32))
        e = b.sub(ir.Constant(I64, 1 << 32), args[2])
        return b.bitcast(b.add(b.mul(u, splat(e)), b.mul(v, splat(args[2]))), VV)
    return signature(vt, vt, vt, int64), cg


def pad(x):
    return (int(x) + VL - 1) // VL * VL


def az(n, v=0.0):
    a = np.zeros(int(n) + 16)
    o = (-a.ctypes.data % 64) // 8
    a = a[o:o + int(n)]
    if v:
        a[:] = v
    return a


# dm: 0 TT, 1 RP, 2 KP, 3 MP, 4 WP, 5 PD, 6 eps, 7..10 length ranges of tugs and berths
# par: 0 r0, 1 r1, 2 cap, 3 rb, 4 damp, 5 batches, 6 fast, 7 row reinforcement, 8 exact cavity,
#      9 adaptive, 10 serve exponent, 11 memory, 12 rate limit, 13 trigger, 14 norm, 15 row threshold

@njit(_nrt=False, **OPT)
def refresh2(W, Q, g, c, dm):
    TT = dm[0]
    RP = dm[1]
    KP = dm[2]
    SL = (TT + 1) * RP
    one = vb(1.0)
    for part in range(2):
        k0 = 0 if part == 0 else KP
        k1 = KP if part == 0 else RP
        lmin = dm[7 + 2 * part]
        lmax = dm[8 + 2 * part]
        for e in range(1, TT + 1):
            Lm = min(lmax, e)
            for k in range(k0, k1, VL):
                x = (e - Lm) * RP + k
                acc = vld(W, Lm * SL + x)
                L = Lm - 1
                while L > 0:
                    acc = acc * vld(g, x)
                    x += RP
                    if L >= lmin:
                        acc = acc + vld(W, L * SL + x)
                    L -= 1
                vst(g, x, one / (one + acc))
        for k in range(k0, k1, VL):
            vst(c, TT * RP + k, one)
        for t in range(TT - 1, -1, -1):
            Lm = min(lmax, TT - t)
            for k in range(k0, k1, VL):
                x = t * RP + k
                r = vld(g, x)
                acc = vld(c, x + RP) * r
                for L in range(1, Lm + 1):
                    if L >= lmin:
                        q = vld(c, x + L * RP) * r
                        vst(Q, L * SL + x, q)
                        acc = acc + q * vld(W, L * SL + x)
                    r = r * vld(g, x + L * RP)
                vst(c, x, acc)


@njit(**OPT)
def rebuild2(S, B, ma, qa, m, W, F, scale):
    for k in range(len(W)):
        W[k] = 0.0
    for i in range(S.shape[0]):
        for s in range(3):
            w = B[i, s, 1]
            for r in range(S[i, s, 0], S[i, s, 0] + S[i, s, 1]):
                a = ma[r]
                b = qa[r]
                for k in range(0, w, VL):
                    v = vld(m, a + k)
                    if scale:
                        v = v * vld(F, b + k)
                        vst(m, a + k, v)
                    vst(W, b + k, vld(W, b + k) + v)


@njit(_nrt=False, **OPT)
def sweep2(it, full, par, dm, S, B, lo, ma, qa, m, mm, W, Q, gg, cb, E, NZ, tw, gw, rz, pr, am, core,
           pb, p0, order, RH, U, G, HE, EE, PS, suf, MK, C, FW, ZZ, ws):
    RP = dm[1]
    KP = dm[2]
    MP = dm[3]
    WP = dm[4]
    PD = dm[5]
    eps = dm[6]
    ST = MP + 2 * PD
    OFF = KP + VL
    one = vb(1.0)
    zero = vb(0.0)
    half = vb(0.5)
    ct = vb(1 - 1e-13)
    cv = vb(1 - par[2])
    damp = vb(par[4])
    fast = par[6] > 0
    two = vb(2.0 if fast else 1e30)
    ex = par[8] > 0
    mem = par[11] < 1
    lam = vb(par[11])
    lim = par[12] > 0
    up = vb(par[12])
    tiny = vb(1e-30)
    geo = par[17] > 0
    gd = int64(par[17] * 4294967296.0)
    gfl = vb(par[18])
    thr = vb(par[15])
    bs = len(order) // int(par[5]) + 1
    nxt = bs
    for ii in range(len(order)):
        if ii == nxt:
            nxt += bs
            refresh2(W, Q, gg, cb, dm)
        i = order[ii]
        lev = full
        if ((it + i) & 31) == 0:
            lev = 2
        elif lev == 0 and (((it + i) & 7) == 0 or pb[i, 4] > 0):
            lev = 1
        if lev == 0 and (am[i, 0] | am[i, 1] | am[i, 2]) == 0:
            continue
        rho0 = RH[i]
        for s in range(3):
            r0 = S[i, s, 0]
            nr = S[i, s, 1]
            mk = am[i, s]
            if lev == 2:
                mk = (1 << nr) - 1
            elif lev == 1:
                mk |= core[i, s]
            ws[s, 0] = mk
            ws[s, 1] = 0
            ws[s, 2] = 0
            if mk == 0:
                continue
            w = B[i, s, 1]
            pw = B[i, s, 2]
            hf = S[i, s, 5]
            mb = KP - S[i, s, 6]
            hb = KP - hf
            h0 = hf & (-VL)
            h1 = (hf + VL - 1) & (-VL)
            rho = rho0 * par[3] if s == 1 else rho0
            vr = vb(rho)
            vf = vb(1.0 / (1.0 + par[14] * rho * pb[i, s]))
            a = S[i, s, 8] * RP + B[i, s, 0]
            b = i * RP + B[i, s, 0]
            for k in range(0, w, VL):
                vst(EE, k, vld(E, a + k) * vld(NZ, b + k) * vf)
            cl = 0
            if ex and (mk & (mk - 1)) != 0:
                ja = 0
                for j in range(1, nr):
                    if pr[r0 + j] > pr[r0 + ja]:
                        ja = j
                jb = ja
                for j in range(min(S[i, s, 3], nr) - 1):
                    if ja == 0 or (jb < nr - 1 and pr[r0 + jb + 1] > pr[r0 + ja - 1]):
                        jb += 1
                    else:
                        ja -= 1
                cl = ((2 << jb) - (1 << ja)) & mk
                if (cl & (cl - 1)) == 0:
                    cl = 0
                x = cl
                while x != 0:
                    j = ctz(x)
                    a = ma[r0 + j]
                    b = qa[r0 + j]
                    for k in range(0, w, VL):
                        p = vld(m, a + k) * vld(Q, b + k)
                        if x != cl:
                            p = p + vld(PS, k)
                        vst(PS, k, p)
                    x &= x - 1
            ws[s, 1] = cl
            s1 = 0.0
            v2 = zero
            hv = 0
            x = mk
            while x != 0:
                j = ctz(x)
                x &= x - 1
                a = ma[r0 + j]
                b = qa[r0 + j]
                o = (s * MP + j) * WP
                inc = ((cl >> j) & 1) != 0
                vms = zero
                vz = zero
                for k in range(0, w, VL):
                    q = vld(Q, b + k)
                    p = vmin(vld(m, a + k) * q, one)
                    pp = p
                    if mem:
                        pp = vld(mm, a + k)
                        pp = pp + lam * (p - pp)
                        vst(mm, a + k, pp)
                    h = (one + vr * pp) * vld(EE, k)
                    vms = vms + p
                    v2 = v2 + p * pp
                    if inc:
                        p = vmin(vld(PS, k), one)
                    u = q * h / (one - ct * p)
                    vst(HE, o + k, h)
                    vst(U, o + k, u)
                    if k >= pw:
                        vst(G, o + k, one)
                        vz = vz + u
                ms = vsum(vms)
                s1 += ms
                if ms > 2e-3:
                    hv |= 1 << j
                if pw > 0:
                    acc = zero
                    k = h1
                    while k > 0:
                        k -= VL
                        u = vsuf(vld(U, o + k) * vld(MK, hb + k))
                        vst(suf, k, u + acc)
                        acc = acc + vfirst(u)
                    acc = zero
                    vst(suf, OFF + pw, zero)
                    k = pw
                    while k > h0:
                        k -= VL
                        u = vsuf(vld(U, o + k) * (vld(MK, mb + k) - vld(MK, hb + k)))
                        vst(suf, OFF + k, u + acc)
                        acc = acc + vfirst(u)
                    vp = zero
                    for k in range(0, h0, VL):
                        g = vgat(suf, lo, i * KP + k)
                        vst(G, o + k, g)
                        vp = vp + g * vld(U, o + k)
                    acc = zero
                    for k in range(h0, pw, VL):
                        u = vld(U, o + k)
                        pm = vld(MK, mb + k)
                        sm = pm - vld(MK, hb + k)
                        us = u * sm
                        pre = vpre(us)
                        g = vgat(suf, lo, i * KP + k) + sm * (pre + acc + vld(suf, OFF + k + 1))
                        acc = acc + vlast(pre + us)
                        vp = vp + g * u
                        sn = vmax(one - pm, zero)
                        vz = vz + u * sn
                        vst(G, o + k, g + sn)
                    vz = vz + half * vp
                rz[r0 + j] = vsum(vz)
            ws[s, 2] = hv
            if s1 > 1e-9:
                pb[i, s] = vsum(v2) / s1
        vz = zero
        for s in range(3):
            r0 = S[i, s, 0]
            vr = zero
            vf = one
            if s != 1 and par[7] > 0:
                vms = zero
                v2 = zero
                for j in range(0, MP, VL):
                    p = vld(pr, r0 + j)
                    vms = vms + p
                    v2 = v2 + p * p
                rho = rho0 * par[7]
                vr = vb(rho)
                vf = vb(1.0 / (1.0 + rho * vsum(v2) / (vsum(vms) + 1e-30)))
            for j in range(0, MP, VL):
                h = (one + vr * vld(pr, r0 + j)) * vf
                v = zero
                if s == 0:
                    v = vld(tw, r0 + j)
                else:
                    for d in range(eps + 1):
                        v = v + vld(C, (s - 1) * ST + PD + j - d) * vb(gw[i, d])
                v = v * h
                u = vld(rz, r0 + j)
                vst(FW, s * MP + j, v)
                vst(ZZ, s * MP + j, u * h)
                vst(C, s * ST + PD + j, v * u)
                if s == 2:
                    vz = vz + v * u
        z0 = (1.0 + rho0 * p0[i]) / (1.0 + rho0 * (1.0 - p0[i]))
        if par[10] != 1.0:
            z0 = z0 ** par[10]
        z0 *= 1.3838965267367376e-87
        Z = 1.0 / (vsum(vz) + z0)
        p0[i] = min(1.0, z0 * Z)
        if lev > 0:
            pb[i, 3] = Z
        pb[i, 4] = 1.0 if Z * par[13] > pb[i, 3] else 0.0
        vZ = vb(Z)
        for s in range(2, -1, -1):
            r0 = S[i, s, 0]
            nm = 0
            nq = 0
            for j in range(0, MP, VL):
                v = one
                if s < 2:
                    v = zero
                    for d in range(eps + 1):
                        v = v + vld(C, (s + 4) * ST + PD + j + d) * vb(gw[i, d])
                vst(C, (s + 3) * ST + PD + j, v * vld(ZZ, s * MP + j))
                v = vld(FW, s * MP + j) * v * vZ
                vst(FW, s * MP + j, v)
                p = v * vld(rz, r0 + j)
                vst(pr, r0 + j, p)
                nm |= vgt(p, thr) << j
                nq |= vgt(p, vb(par[19])) << j
            if par[19] > 0 and p0[i] < 0.5:
                nm |= nq & ws[s, 1]
            nm |= ws[s, 2]
            am[i, s] = nm
            w = B[i, s, 1]
            cl = ws[s, 1]
            x = cl
            while x != 0:
                j = ctz(x)
                o = (s * MP + j) * WP
                out = vb(FW[s * MP + j])
                for k in range(0, w, VL):
                    p = vld(G, o + k) * out * vld(U, o + k)
                    if x != cl:
                        p = p + vld(PS, k)
                    vst(PS, k, p)
                x &= x - 1
            x = ws[s, 0]
            while x != 0:
                j = ctz(x)
                x &= x - 1
                a = ma[r0 + j]
                b = qa[r0 + j]
                o = (s * MP + j) * WP
                inc = ((cl >> j) & 1) != 0
                out = vb(FW[s * MP + j])
                lw = 1.0 - par[4]
                if fast:
                    lw = par[16] if ((nm >> j) & 1) != 0 else 0.003
                    if par[19] > 0 and inc and ((nm >> j) & 1) == 0:
                        lw = 1e-20
                low = vb(lw)
                live = ((nm >> j) & 1) != 0
                for k in range(0, w, VL):
                    y = vld(G, o + k) * out
                    if inc:
                        p = vld(PS, k)
                    else:
                        p = y * vld(U, o + k)
                    nw = vld(HE, o + k) * y / (one - cv * vmin(p, one)) + tiny
                    if lim:
                        nw = vmin(nw, up / (vld(Q, b + k) + vb(1e-250)))
                    old = vld(m, a + k)
                    lin = nw
                    if not geo:
                        lin = vmax(vmin(old + damp * (nw - old), two * nw), low * old)
                    elif live:
                        lin = vgeo(vmax(old, nw * gfl), nw, gd)
                    vst(m, a + k, lin)
                    vst(W, b + k, vmax(vld(W, b + k) + (lin - old), lin))
    refresh2(W, Q, gg, cb, dm)


@njit(**OPT)
def sweeps(ns, it, full, f0, df, warp, rs, par, dm, S, B, lo, ma, qa, m, mm, W, Q, gg, cb, E, NZ, tw, gw,
           rz, pr, am, core, pb, p0, order, RH, U, G, HE, EE, PS, suf, MK, C, FW, ZZ, ws):
    for u in range(ns):
        if it % 8 == 0:
            rebuild2(S, B, ma, qa, m, W, Q, ns < 0)
        if it % 8 == 0 or full > 0:
            refresh2(W, Q, gg, cb, dm)
        f = max(1e-9, min(1.0, f0 + df * u))
        if par[0] <= 0:
            for i in order:
                RH[i] = 0.0
        else:
            lr = math.log(par[1] / par[0])
            lf = math.log(f)
            for i in order:
                imp = (1.0 - p0[i]) * (1.0 - 0.5 * (pb[i, 0] + pb[i, 2]))
                pb[i, 5] += 0.07 * (imp - pb[i, 5])
                if u % 3 == 0:
                    RH[i] = par[0] * math.exp(lr * math.exp(lf * warp[i]) +
                                              par[9] * f * (min(1.0, 3.0 * pb[i, 5]) - 0.6))
        for a in range(1, len(order)):
            b = rnd(rs, a + 1)
            t = order[a]
            order[a] = order[b]
            order[b] = t
        sweep2(it, full, par, dm, S, B, lo, ma, qa, m, mm, W, Q, gg, cb, E, NZ, tw, gw, rz, pr, am, core,
               pb, p0, order, RH, U, G, HE, EE, PS, suf, MK, C, FW, ZZ, ws)
        full = full * 0
        it += 1


@njit(**OPT)
def extract2(S, V, P, cc, H, eps, mo, qo, m, Q, pr, p0, order, pc, TT):
    n = len(S)
    R = len(P)
    mr = S[:, :, 1].max() + 1
    busy = np.zeros((R // 64 + 1, TT + 1), np.int64)
    own = np.full((R, TT + 1), -1, np.int32)
    X = np.full((n, 3, 4), -1, np.int32)
    fl = np.zeros(R, np.int64)
    fc = np.zeros(R)
    RT = np.zeros((3, mr, 3), np.int64)
    RC = np.zeros((3, mr))
    tot = V[:, 0].sum()
    po = np.zeros(len(mo), np.int64)
    pc[:R] = 14.0
    for i in order:
        if p0[i] > 0.4:
            continue
        ok = True
        jp = 0
        for s in range(3):
            r0 = S[i, s, 0]
            j = -1
            for u in range(S[i, s, 1]):
                if pr[r0 + u] > 0.5:
                    j = u
            if j < 0 or (s > 0 and (j < jp or j > jp + eps)):
                ok = False
                break
            jp = j
            a = mo[r0 + j]
            b = qo[r0 + j]
            t0 = S[i, s, 2] + j
            cnt = 0
            pw = 0.0
            for k in range(S[i, s, 7] - S[i, s, 4] - 1, -1, -1):
                if m[uint64(a + k)] * Q[uint64(b + k)] > 0.5:
                    kk = k + S[i, s, 4]
                    X[i, s, cnt] = kk
                    cnt += 1
                    pw += P[kk]
                    for t in range(t0, t0 + S[i, s, 3]):
                        if own[kk, t] >= 0:
                            ok = False
                    if s == 1 or pw >= V[i, 5] or cnt >= min(H, 2):
                        break
            if cnt == 0 or (s != 1 and pw < V[i, 5]):
                ok = False
            X[i, s, 3] = t0
            if not ok:
                break
        if ok and X[i, 2, 3] >= X[i, 0, 3] + S[i, 0, 3]:
            tot += vcost(i, S, V, cc, X) - V[i, 0]
            mark(i, i, S, X, busy, own)
        else:
            for s in range(3):
                for h in range(4):
                    X[i, s, h] = -1
    slow = 0
    for i in order:
        if X[i, 0, 3] >= 0:
            continue
        if p0[i] < 0.9:
            slow += 1
        z = R
        for s in range(3):
            w = S[i, s, 7] - S[i, s, 4]
            for r in range(S[i, s, 0], S[i, s, 0] + S[i, s, 1]):
                if pr[r] < 1e-4:
                    continue
                po[r] = z
                for k in range(w):
                    p = m[mo[r] + k] * Q[qo[r] + k]
                    pc[z + k] = 0.01 - math.log(min(p, 1.0)) if p > 1e-6 else 14.0
                z += w
        if plan(i, S, V, P, cc, H, eps, busy, pc, po, 1.0, 0.001, fl, fc, RT, RC, X) < 1e17:
            v = vcost(i, S, V, cc, X)
            if v < V[i, 0]:
                tot += v - V[i, 0]
                mark(i, i, S, X, busy, own)
            else:
                X[i] = -1
    return tot, X, slow


class Port:
    out = Prob.out
    merge = Prob.merge
    STATE = ('m', 'W', 'Q', 'rz', 'pr', 'am', 'pb', 'p0')

    def __init__(z, I):
        n = z.n = I['vessel_num']
        K = z.K = I['tugboat_num']
        J = z.J = I['berth_num']
        T = I['time_periods']
        R = z.R = K + J
        KP = z.KP = pad(K)
        RP = z.RP = KP + pad(J)
        w1, w2, w3, w4 = I['objective_weights']
        eps = z.eps = int(I['time_constraint_tolerance'])
        z.rin = I['inbound_preparation_time']
        z.H = int(min(3, I['max_tugboats_per_service']))
        z.tid = np.argsort(I['tugboat_horsepower'], kind='stable')
        z.bid = np.argsort(I['berth_capacities'], kind='stable')
        P = np.array(I['tugboat_horsepower'], float)[z.tid]
        C = np.array(I['berth_capacities'])[z.bid]
        z.P = np.concatenate([P, np.zeros(J)])
        z.cc = np.concatenate([w4 * np.array(I['tugboat_costs'], float)[z.tid], np.zeros(J)])
        z.cp = np.zeros(RP)
        z.cp[:K] = z.cc[:K]
        S = z.S = np.zeros((n, 3, 9), np.int64)
        B = z.B = np.zeros((n, 3, 4), np.int64)
        V = z.V = np.zeros((n, 7))
        st = I['horizon_rule'] == 'start'
        ND = np.array(I['vessel_horsepower_requirements'], float)
        SG = P.searchsorted(ND)
        HF = P.searchsorted(ND / 2) if z.H >= 2 else SG
        CB = C.searchsorted(np.array(I['vessel_sizes']))
        OFF = KP + VL
        z.lo = np.full((n, KP), 2 * OFF, np.int32)
        if z.H >= 2:
            l = P.searchsorted(ND[:, None] - P[None, :])
            k = np.arange(K)[None, :]
            z.lo[:, :K] = np.where((k < HF[:, None]) & (l < SG[:, None]), OFF + l,
                                   np.where((k >= HF[:, None]) & (k < SG[:, None]) & (l < HF[:, None]), l, 2 * OFF))
        k = np.arange(RP)[None, :]
        z.allow = (k < K) | ((k >= KP + CB[:, None]) & (k < KP + J))
        ok = []
        for i, (sg, hf, cb) in enumerate(zip(SG.tolist(), HF.tolist(), CB.tolist())):
            al = I['vessel_priority_weights'][i]
            eta = I['vessel_etas'][i]
            ti = I['vessel_inbound_service_times'][i]
            to = I['vessel_outbound_service_times'][i]
            D = I['vessel_durations'][i]
            need = I['vessel_horsepower_requirements'][i]
            wz = w2 * al * I['vessel_waiting_costs'][i]
            V[i] = (w1 * I['penalty_parameter'] * al, wz, w3 * al * I['vessel_jit_costs'][i],
                    eta, wz * (ti + D + to), need, ti + D)
            om = T if st else T - to
            a0 = max(1 if st else 0, eta - min(30, I['vessel_early_limits'][i]))
            sl = min(56, om - (a0 + ti + D) + 1)
            na = min(eta + I['vessel_late_limits'][i] - a0 + 1, sl)
            if na <= 0 or cb >= J or K == 0 or z.H < 1 or V[i, 4] >= V[i, 0]:
                continue
            ok.append(i)
            c1 = min(K, pad(sg + max(24, 0.6 * K)))
            S[i] = ((0, na, a0, max(1, ti + I['inbound_preparation_time']), 0, hf, sg, c1, ti),
                    (0, min(na + eps, sl), a0 + ti, max(1, D), K + cb, 0, 0, R, 0),
                    (0, min(na + 2 * eps, sl), a0 + ti + D, max(1, to + I['outbound_preparation_time']),
                     0, hf, sg, c1, to))
            c0 = KP + cb // VL * VL
            tb = (0, pad(c1), pad(sg), 0)
            B[i] = (tb, (c0, RP - c0, 0, cb % VL), tb)
        z.ok = np.array(ok, np.int64)
        if not ok:
            return
        MP = z.MP = pad(S[:, :, 1].max())
        S[:, :, 0] = (np.arange(3 * n) * MP).reshape(n, 3)
        j = np.arange(MP)[None, None, :]
        valid = z.valid = j < S[:, :, 1:2]
        rt = z.rt = S[:, :, 2:3] + j
        TT = z.TT = int(((rt + S[:, :, 3:4]) * valid).max())
        qa = ((S[:, :, 3:4] * (TT + 1) + rt) * RP + B[:, :, 0:1]) * valid
        w = (B[:, :, 1:2] * valid).ravel()
        z.ma = np.cumsum(w) - w
        z.qa = qa.ravel()
        off = (B[:, :, 3:4] * valid).ravel()
        z.mo = z.ma + off
        z.qo = z.qa + off
        z.jit = V[:, 2:3] * np.abs(rt[:, 0] - V[:, 3:4])
        z.gain = V[:, 0:1] - V[:, 4:5] - z.jit
        z.sc = float(V[z.ok, 0].mean()) / 1100.0
        z.buf = np.zeros(3 * R * (MP + 1))
        Lt = S[z.ok][:, ::2, 3]
        Lb = S[z.ok][:, 1, 3]
        z.LM = int(max(Lt.max(), Lb.max()))
        WP = max(KP, RP - KP)
        PD = pad(eps + 1)
        z.dm = np.array([TT, RP, KP, MP, WP, PD, eps, Lt.min(), Lt.max(), Lb.min(), Lb.max()], np.int64)
        SL = (TT + 1) * RP
        z.m = az(w.sum())
        z.mm = az(w.sum())
        z.W = az((z.LM + 1) * SL)
        z.Q = az((z.LM + 1) * SL, 1.0)
        z.NE = int(S[:, :, 8].max()) + 1
        z.E = az(z.NE * RP)
        z.NZ = az(n * RP)
        z.tw = az(n * 3 * MP)
        z.gw = np.zeros((n, eps + 1))
        z.rz = az(n * 3 * MP)
        z.pr = az(n * 3 * MP)
        z.core = (np.int64(1) << S[:, :, 1]) - 1
        z.am = z.core.copy()
        z.pb = np.zeros((n, 6))
        z.p0 = np.ones(n)
        z.warp = np.ones(n)
        z.rs = np.array([np.random.randint(1, 2 ** 31)], np.uint64)
        z.par = np.zeros(24)
        MK = az(2 * KP + 2 * VL)
        MK[:KP] = 1.0
        z.args = (z.warp, z.rs, z.par, z.dm, S, B, z.lo.ravel(), z.ma, z.qa, z.m, z.mm, z.W, z.Q,
                  az(SL, 1.0), az(SL, 1.0), z.E, z.NZ, z.tw, z.gw, z.rz, z.pr, z.am, z.core, z.pb, z.p0,
                  z.ok.copy(), np.zeros(n), az(3 * MP * WP), az(3 * MP * WP), az(3 * MP * WP), az(WP), az(WP),
                  az(2 * OFF + 2 * VL), MK, az(7 * (MP + 2 * PD)), az(3 * MP), az(3 * MP),
                  np.zeros((3, 3), np.int64))
        z.it = 0
        z.T = None
        z.full = 2
        z.noise()

    def setpar(z, r0=0.6, r1=35, cap=1e-8, rb=1.0, damp=0.7, nb=7, fast=1, rt=0, ex=0, ad=0, se=1, mem=1,
               up=0, trig=0.1, norm=1, thr=1e-3, low=0.07, geo=0, gfl=1e-10, cq=0):
        z.par[17:20] = (geo, gfl, cq)
        z.par[:17] = (r0, r1, cap, rb * max(1.0, z.J / 9.0), damp, nb, fast, rt, ex, ad, se, mem, up, trig,
                      norm, thr, low)

    def noise(z, X=None, f=1.0):
        N = np.random.random((z.n, z.RP)) - 0.5
        N[:, :z.KP] = 1.0 + 0.1 * N[:, :z.KP]
        N[:, z.KP:] = np.exp(0.7 * N[:, z.KP:])
        if X is not None and f != 1:
            i, s, h = np.nonzero((X[:, :, :3] >= 0) & (X[:, :1, 3:] >= 0))
            N[i, X[i, s, h] + (s == 1) * (z.KP - z.K)] *= f
        z.NZ[:] = (N * z.allow).ravel()

    def scale(z, F):
        rebuild2(z.S, z.B, z.ma, z.qa, z.m, z.W, F, True)

    def setcore(z, th):
        z.core[:] = ((z.pr.reshape(z.n, 3, z.MP) > th).astype(np.int64) << np.arange(z.MP)).sum(2)

    def settemp(z, T):
        T = T * z.sc
        if z.T is not None:
            z.scale(np.minimum(1.0, z.Q * 12.0 + 1e-200) ** (1.0 - z.T / T))
        z.T = T
        z.E[:] = np.exp(-np.arange(z.NE)[:, None] * z.cp[None, :] / T).ravel()
        g = z.gain / T
        g -= np.maximum(0.0, g.max(1) - 640.0)[:, None]
        z.tw.reshape(z.n, 3, z.MP)[:, 0] = np.exp(np.maximum(g - 200.0, -400)) * z.valid[:, 0]
        z.gw[:] = np.exp(-z.V[:, 1:2] * np.arange(z.eps + 1)[None, :] / T)
        z.full = 2

    def step(z, ns, f0=0.0, df=0.0):
        sweeps(int(ns), z.it, z.full, float(f0), float(df), *z.args)
        z.full = 0
        z.it += int(ns)

    def root(z, tend, verbose, ent=20.0, beta=0.55, nc=18, nh=5, sw=4, ex=0, T0=48.0, T1=4.0, damp=0.7, geo=0):
        z.m[:] = 0.0
        z.W[:] = 0.0
        z.Q[:] = 1.0
        z.pb[:] = 0.0
        z.core[:] = (np.int64(1) << z.S[:, :, 1]) - 1
        z.it = 0
        z.T = None
        z.settemp(T0)
        z.setpar(r0=0, cap=1e-5, nb=10, fast=0, trig=0, ex=ex, damp=damp)
        z.step(8)
        z.par[17] = geo
        lp = None
        le = math.log(ent)
        t0 = time.perf_counter()
        if verbose:
            print('root', ent, beta, nc, nh, sw, ex, geo)
        for b in range(nc + nh):
            late = time.perf_counter() > tend
            if late and b >= nc:
                break
            T = T0 * (T1 / T0) ** min(1.0, (b + 1) / nc)
            lq = np.log(z.Q + 1e-200)
            ft = np.minimum(0.0, lq + le) * (1.0 - z.T / (T * z.sc))
            F = ft
            if lp is not None:
                F = ft + np.clip(lp - lq, -1.5, 1.5) * (beta if b < nc + nh - 4 else 0.5)
            lp = lq - ft
            z.scale(np.exp(F))
            z.T = None
            z.settemp(T)
            z.full = 2 if b % 5 == 0 else 1
            z.step(1 if late else sw)
            if b % 5 == 0:
                z.setcore(1e-6 if b < nc else 1e-9)
            if verbose and b % 5 == 2:
                print('T%.1f n%.1f E%.0f p%.1f |' % (T, (1 - z.p0).sum(), z.expected(),
                                                   -z.T * (z.W * z.Q * lq).sum() / (z.W * z.Q).sum()), end=' ')
        z.setcore(1e-14)
        if verbose:
            print('t%.3f' % (time.perf_counter() - t0))

    def save(z):
        return [getattr(z, k).copy() for k in z.STATE]

    def load(z, s):
        for k, v in zip(z.STATE, s):
            getattr(z, k)[...] = v
        z.it = 0

    def extract(z):
        key = z.p0 - 0.2 * (z.pb[:, 0] + z.pb[:, 2]) * (1 - z.p0)
        o = z.ok[np.argsort(key[z.ok])]
        return extract2(z.S, z.V, z.P, z.cc, z.H, z.eps, z.mo, z.qo, z.m, z.Q, z.pr, z.p0, o, z.buf, z.TT)

    def expected(z):
        V = z.V
        pr = z.pr.reshape(z.n, 3, z.MP)
        e = (z.p0 * V[:, 0] + (1 - z.p0) * (V[:, 4] - V[:, 1] * V[:, 6])).sum() + (pr[:, 0] * z.jit).sum()
        e += ((pr[:, 2] * z.rt[:, 2] - pr[:, 0] * z.rt[:, 0]).sum(1) * V[:, 1]).sum()
        u = (z.W * z.Q).reshape(z.LM + 1, -1, z.RP).sum(1)
        return e + ((u * z.cp).sum(1) * np.maximum(0, np.arange(z.LM + 1) - z.rin)).sum()

    def info(z):
        q = 1 - z.p0
        c, X, slow = z.extract()
        rows = sum(bin(x).count('1') for x in z.am.ravel().tolist())
        return ' it%d E%.0f n%.1f fr%.1f pb%.2f/%.2f rows%d trig%d slow%d -> %.0f n%d' % (
            z.it, z.expected(), q.sum(), (q * z.p0).sum(), (q * z.pb[:, 0]).sum() / q.sum(),
            (q * z.pb[:, 1]).sum() / q.sum(), rows, z.pb[:, 4].sum(), slow, c, (X[:, 0, 3] >= 0).sum())


def drive(I, tl, verbose):
    now = time.perf_counter
    t0 = now()
    z = Port(I)
    if len(z.ok) == 0:
        return z.out(None)
    ts = now() - t0
    z.root(t0 + 0.4 * tl, False, T1=5.5, nc=15, nh=2)
    snaps = {5.5: z.save()}
    for T in (4.9, 4.4, 4.0):
        z.settemp(T)
        z.step(3)
    z.par[17] = 0.6
    z.step(6)
    z.setcore(1e-20)
    if verbose:
        print('VL', VL, 'setup %.3f root %.3f' % (ts, now() - t0), z.info())
    snap = z.save()
    core0 = z.core.copy()
    pc = np.maximum(0.0, -z.T * np.log(np.maximum(np.nan_to_num(z.Q), 1e-200)))
    snaps[4.0] = snap
    for path in ((3.6,), (3.25, 2.9), (2.6, 2.35), (2.1, 1.9)):
        z.par[17] = 0.0
        for T in path:
            z.settemp(T)
            z.step(3)
        z.par[17] = 0.6
        z.step(4)
        snaps[T] = z.save()
    z.load(snap)
    rp = profits(z.S, z.V, z.P, z.cc, z.H, z.eps, z.qo, pc, z.ok, z.TT)
    rp -= np.sort(rp)[::-1][min(int(np.nansum(1 - z.p0)), len(z.ok) - 1)]

    def sa(X, Y, c, its, temp):
        return anneal(z.S, z.V, z.P, z.cc, z.H, z.eps, z.K, z.qo, pc, rp, X, Y, float(c), z.TT, int(its),
                      z.sc * temp, z.sc, z.rs)

    def zs(x):
        w = np.nan_to_num(1 - z.p0) + 1e-9
        x = x - (w * x).sum() / w.sum()
        return np.clip(x / (math.sqrt((w * x * x).sum() / w.sum()) + 1e-9), -2, 2)

    zt = zs(z.V[:, 3])
    zn = zs(z.V[:, 5])
    BX = np.full((z.n, 3, 4), -1, np.int32)
    bc = float(z.V[:, 0].sum())
    tm = np.zeros(4)

    def one(ns, tend, trace=False, ts=0.0, nd=0.35, gf=1.0, mo=0.0, sh=0.0, T=4.0, allrows=0, g=0, slow=0, **kw):
        t1 = now()
        z.load(snaps[T])
        z.T = None
        z.settemp(T)
        z.core[:] = (np.int64(1) << z.S[:, :, 1]) - 1 if allrows else core0
        kw.update(ex=1, rb=2, thr=1e-5)
        if slow:
            kw.update(low=0.35, damp=0.5)
        qp = None
        if sh:
            z.scale(np.minimum(1.0, 12.0 * z.Q + 1e-200) ** sh)
            z.full = 1
        z.noise(BX, gf)
        z.setpar(**kw)
        if z.par[11] < 1:
            z.mm[:] = 0.0
        z.pb[:, 5] = 0.4
        z.warp[:] = np.exp(ts * zt - nd * zn)
        tm[0] += now() - t1
        X = None
        c = 0.0
        tr = []
        j = 0
        nx = 0
        tb = now()
        while j < ns:
            j = max(j, ns * min(1.0, (now() - tb) / max(1e-3, tend - tb)))
            z.par[17] = 0.6 if j < g * ns else 0.0
            k = 6 if j < 0.7 * ns else 3
            t1 = now()
            if mo and 0 < j < 0.42 * ns:
                q = z.Q + 1e-200
                if qp is not None:
                    z.scale(np.clip(qp / q, 0.4, 2.5) ** mo)
                    z.full = 1
                qp = q
            z.step(k, j / ns, 1.0 / ns)
            t2 = now()
            tm[1] += t2 - t1
            j += k
            if not np.isfinite(z.p0.sum()):
                break
            late = t2 > t0 + tl - 0.08
            if j > 0.6 * ns or late:
                c, X1, slow = z.extract()
                tr.append(c)
                if X is None:
                    X = X1
                else:
                    c, X = z.merge(X, X1)
                tm[2] += now() - t2
            if late:
                break
            if trace and j >= nx:
                nx += ns // 11
                print(z.info())
        if X is None:
            return None
        t1 = now()
        Y = X.copy()
        c1, cur = sa(X, Y, c, 2000, 2.0)
        tm[3] += now() - t1
        return c1, Y, c, float(np.median(tr))

    names = ('Tb', 'Ta', 'gf', 'g', 'slow', 'cap', 'r1', 'r0')
    levels = ((0, 2), (0, 1), (1, 2.5), (0, .5), (0, 1), (1e-11, 2e-15), (70, 22), (1.0, 2.6))
    temps = (3.6, 2.9, 2.35, 1.9)
    cols = (1, 2, 4, 8, 7, 11, 13, 14)
    seq = (0, 15, 3, 12, 5, 10, 9, 6, 1, 14, 2, 13, 4, 11, 8, 7)
    log = []
    cy = 0
    flip = [0] * 8
    while cy == 0 or now() < t0 + 0.9 * tl:
        if cy and cy % 16 == 0:
            flip = np.random.randint(0, 2, 8).tolist()
        lv = [(bin(seq[cy % 16] & c).count('1') & 1) ^ f for c, f in zip(cols, flip)]
        t1 = now()
        if z.n > 300:
            ti, gf = ((1, 1), (2, 1), (0, 1), (3, 1), (1, 2.5), (2, 4), (2, 2), (1, 6))[cy % 8]
            lv = [ti // 2, ti % 2, gf, 1, 1, 1, 1, 1]
            r = one(300, t0 + 0.96 * tl, trace=verbose and cy in (1, 4), T=temps[ti], gf=gf, g=0.45, slow=1,
                    cap=2e-15, r0=1.4, r1=35)
        else:
            kw = {k: l[v] for k, l, v in zip(names, levels, lv)}
            kw['T'] = temps[kw.pop('Ta') + kw.pop('Tb')]
            r = one(300, t0 + 0.96 * tl, trace=verbose and cy == 2, **kw)
        cy += 1
        if r is None:
            if verbose:
                print('nan', lv)
            continue
        bc, BX = z.merge(BX, r[1])
        log.append((lv, r[0], r[2], r[3], 1000 * (now() - t1), bc))
    if verbose and log:
        print('passes', cy, 'ms load/bp/extract/sa', np.round(1000 * tm / cy, 1), 'best %.0f' % bc)
        print(names)
        for lv, c1, c, md, t, b in log[:80]:
            print(''.join(map(str, lv)), int(c1 - bc), int(c - bc), int(md - bc), '%dms' % t, 'inc', int(b - bc))
        if len(log) >= 12:
            A = np.array([[1.0] + l[0] for l in log])
            for nm, y in (('cost', np.array([l[1] - bc for l in log])),
                          ('log', 100 * np.log(np.array([l[1] - bc for l in log]) + 0.006 * bc)),
                          ('ms', np.array([l[4] for l in log]))):
                co = np.linalg.solve(A.T @ A + 1e-3 * np.eye(9), A.T @ y)
                print(nm, ' '.join('%s:%.0f' % x for x in zip(('base',) + names, co)), 'sd %.0f' % (y - A @ co).std())
    X = BX.copy()
    t1 = now()
    te = t0 + tl - 0.07
    while now() < te:
        f = min(1.0, (now() - t1) / max(1e-3, te - t1))
        bc, cur = sa(X, BX, bc, 2000, 4 * 0.1 ** f)
        bc, BX = z.merge(BX, X)
    return z.out(BX)


def portfolio(I, tl, verbose):
    now = time.perf_counter
    t0 = now()
    z = Port(I)
    if len(z.ok) == 0:
        return z.out(None)
    z.root(t0 + 0.4 * tl, False, T1=5.5, nc=15, nh=2)
    for T in (4.9, 4.4, 4.0):
        z.settemp(T)
        z.step(3)
    z.par[17] = 0.6
    z.step(6)
    z.setcore(1e-20)
    snap = z.save()
    core0 = z.core.copy()
    pc = np.maximum(0.0, -z.T * np.log(np.maximum(np.nan_to_num(z.Q), 1e-200)))
    rp = profits(z.S, z.V, z.P, z.cc, z.H, z.eps, z.qo, pc, z.ok, z.TT)
    rp -= np.sort(rp)[::-1][min(int(np.nansum(1 - z.p0)), len(z.ok) - 1)]
    w = np.nan_to_num(1 - z.p0) + 1e-9
    zn = z.V[:, 5] - (w * z.V[:, 5]).sum() / w.sum()
    zn = np.clip(zn / (math.sqrt((w * zn * zn).sum() / w.sum()) + 1e-9), -2, 2)
    sizes = (z.B[:, :, 1] * z.S[:, :, 1]).sum(1)
    args0 = z.args
    BX = np.full((z.n, 3, 4), -1, np.int32)
    bc = float(z.V[:, 0].sum())

    def sa(X, Y, c, its, temp):
        return anneal(z.S, z.V, z.P, z.cc, z.H, z.eps, z.K, z.qo, pc, rp, X, Y, float(c), z.TT, int(its),
                      z.sc * temp, z.sc, z.rs)

    def one(tend, ns=300, T=4.0, gf=1.0, keep=0, g=0.0, slow=1, nd=0.35, r0=1.3, r1=30, **kw):
        z.load(snap)
        z.core[:] = core0
        z.args = args0
        z.noise(BX, gf)
        mem = BX[:, 0, 3] >= 0
        keep = keep and mem.any()
        if keep:
            z.m *= np.repeat(mem, sizes)
            z.p0[~mem] = 1.0
            z.pr.reshape(z.n, -1)[~mem] = 0.0
            z.args = args0[:25] + (z.ok[mem[z.ok]],) + args0[26:]
        z.T = 4.0 * z.sc
        if T < 3.4:
            z.settemp(0.5 * (T + 4.0))
            z.setpar(r0=0, cap=1e-5, fast=0, trig=0)
            z.step(4)
        if T == 4.0:
            z.T = None
        z.settemp(T)
        if keep:
            z.tw *= 1e4
        if slow:
            kw.update(low=0.35, damp=0.5)
        z.setpar(**{**dict(ex=1, rb=2, thr=1e-5, r0=r0, r1=r1), **kw})
        trig = 0.0
        z.warp[:] = np.exp(-nd * zn)
        X = None
        XB = BX
        c = 0.0
        tr = []
        j = 0
        first = 0.55 if gf == 1 else 0.3
        tb = now()
        while j < ns:
            j = max(j, ns * min(1.0, (now() - tb) / max(1e-3, tend - tb)))
            z.par[17] = 0.6 if j < g * ns else 0.0
            k = 6 if j < first * ns else 3
            z.step(k, j / ns, 1.0 / ns)
            j += k
            if not np.isfinite(z.p0.sum()):
                break
            if j > first * ns:
                c, X1, _ = z.extract()
                trig += z.pb[:, 4].sum()
                tr.append(c)
                if gf > 1:
                    XB = z.merge(XB, X1)[1]
                if X is None:
                    X = X1
                else:
                    c, X = z.merge(X, X1)
        if X is None:
            return None
        Y = X.copy()
        c1, cur = sa(X, Y, c, 1000 + 4 * z.n, 2.0)
        if c1 < bc + (60 + 0.3 * z.n) * z.sc and now() < tend:
            c1, cur = sa(X, Y, c1, 1000 + 6 * z.n, 2.0)
            c1, cur = sa(X, Y, c1, 1000 + 2 * z.n, 0.6)
        return c1, Y, XB, c, float(np.median(tr)), trig / len(tr)

    fresh = [dict(cap=1e-11, up=10, slow=0, cq=1e-13),
             dict(cap=1e-11, up=10, slow=0, ex=0, thr=1e-4),
             dict(cap=2e-15, up=10, slow=1, cq=1e-14, g=0.4),
             dict(cap=1e-11, up=10, slow=0, cq=1e-13, thr=1e-9, T=3.3),
             dict(cap=1e-8, slow=0, ex=0, thr=1e-3, r0=0.7, r1=35, nd=0.2),
             dict(cap=1e-11, up=4, slow=0, cq=1e-13, r1=20)]
    guided = [dict(keep=0, gf=2.2, T=3.5, ns=200, r0=0.6, cap=1e-11, up=10, slow=0, cq=1e-13),
              dict(keep=1, gf=3.0, T=2.7, ns=140, r0=0.5, cap=2e-15, up=10, cq=1e-14),
              dict(keep=0, gf=2.5, T=3.5, ns=170, r0=0.5, cap=1e-11, up=10, slow=0, ex=0),
              dict(keep=1, gf=1.7, T=3.0, ns=200, r0=0.7, cap=1e-11, up=10, cq=1e-13)]
    te = t0 + (0.94 if z.n < 150 else 0.9) * tl
    nf = ng = 0
    per = 0.0
    while nf == 0 or now() + 70 * per < te:
        t1 = now()
        if nf == 0 or t1 + 150 * per < t0 + 0.66 * tl:
            name = 'F%d' % (nf % len(fresh))
            kw = fresh[nf % len(fresh)]
            nf += 1
        else:
            name = 'G%d' % (ng % len(guided))
            kw = guided[ng % len(guided)]
            ng += 1
        r = one(te, **kw)
        per = (now() - t1) / kw.get('ns', 300)
        if r is None:
            continue
        b0 = bc
        bc, BX = z.merge(r[2], r[1])
        if verbose:
            print('%s %d +%d +%d trig%.1f | %d n%d %dms' % (name, r[0], r[3] - r[0], r[4] - r[0], r[5], bc,
                                                           (r[1][:, 0, 3] >= 0).sum(), 1000 * (now() - t1)))
    X = BX.copy()
    t1 = now()
    te = t0 + tl - 0.06
    k = 0
    while now() < te:
        f = min(1.0, (now() - t1) / max(1e-3, te - t1))
        bc, cur = sa(X, BX, bc, 2000, 4.5 * 0.1 ** f)
        bc, BX = z.merge(BX, X)
        k += 1
        if verbose and k % 4 == 0:
            print('%.2f:%d/%d' % (f, cur, bc), end=' ')
    return z.out(BX)


def warmup(instance, tools):
    z = Port(instance)
    X = np.full((z.n, 3, 4), -1, np.int32)
    merge(z.S, z.V, z.cc, X, X, 10)
    portfolio(instance, 0.2, False)
    portfolio(instance, 0.3, False)
    portfolio(instance, 0.3, False)


def solve(instance, tools, time_limit_s):
    return portfolio(instance, time_limit_s, True)
