# Exported by evoheur: candidate 6, ok.
# Made by revise from 5.
# From the run 1: model-written (claude).
# Problem aircraft_landing, --tools basic.
# Training score 1.09998 at 5 s.

import time
import struct
import numpy as np
from numba import njit

DIAG = False
BIG = 1e5
INF = 1e30


@njit(inline='always')
def ri(st, k):
    s = st[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    st[0] = s
    return (np.int64(s >> np.uint64(34)) * k) >> 30


@njit(_nrt=False)
def timing(B, X, z, m, P, W):
    # W rows: offset, prefix optimum, breakpoint, weight, gap
    off = 0.0
    lb = -INF
    h = 0
    for k in range(m):
        u = B[z, k]
        off += W[4, k]
        W[0, k] = off
        lb = max(lb, P[u, 0] - off)
        t = P[u, 1] - off
        rem = P[u, 4]
        if h == 0 or W[2, h - 1] <= t:
            W[2, h] = t
            W[3, h] = P[u, 3]
            h += 1
        else:
            w = P[u, 3] + rem
            for rep in range(2):
                j = h
                while j > 0 and W[2, j - 1] > t:
                    W[2, j] = W[2, j - 1]
                    W[3, j] = W[3, j - 1]
                    j -= 1
                W[2, j] = t
                W[3, j] = w
                h += 1
                while h > 1 and W[3, h - 1] <= rem:
                    rem -= W[3, h - 1]
                    h -= 1
                W[3, h - 1] -= rem
                t = P[u, 2] - off
                if W[2, h - 1] <= t:
                    break
                w = BIG
                rem = BIG
        W[1, k] = max(lb, W[2, h - 1])
    y = INF
    tot = 0.0
    for k in range(m - 1, -1, -1):
        u = B[z, k]
        y = min(y, W[1, k])
        t = y + W[0, k]
        X[z, k] = t
        d = t - P[u, 1]
        v = max(d * P[u, 4], -d * P[u, 3])
        if t > P[u, 2] + 1e-9:
            v += BIG * (t - P[u, 2])
        X[z + 2, k] = v
        tot += v
    return tot


@njit(_nrt=False)
def repair(B, X, z, m, P, W, S, G, cost, limit):
    rounds = 0
    while True:
        found = False
        for k in range(2, m):
            for i in range(k - 2, -1, -1):
                if X[z, k] - X[z, i + 1] >= G:
                    break
                need = S[B[z, i], B[z, k]]
                if need - (X[z, k] - X[z, i]) <= 1e-9:
                    continue
                found = True
                df = need
                for j in range(i + 1, k + 1):
                    df -= W[4, j]
                while df > 1e-10:
                    step = min(df, np.ceil(df * 0.5))
                    bj = k
                    if m <= 100:
                        bc = INF
                        for j in range(k, i, -1):
                            g = W[4, j]
                            W[4, j] = g + step
                            v = timing(B, X, z, m, P, W)
                            W[4, j] = g
                            if v < bc - 1e-9:
                                bc = v
                                bj = j
                            if v <= cost + 1e-9:
                                break
                        cost = bc
                        if cost > limit:
                            return cost
                    else:
                        step = df
                    W[4, bj] += step
                    df -= step
                cost = timing(B, X, z, m, P, W)
                if cost > limit:
                    return cost
        if not found:
            return cost
        rounds += 1
        if rounds > 100:
            return INF


@njit(_nrt=False)
def ev(seq, ln, C, P, S, G, r1, a, M, m, r2, b, B, X, z, W, limit, rep):
    # new runway = seq[r1,:a] + M[z,:m] + seq[r2,b:]
    lo = a
    hi = b
    n1 = ln[r1]
    n2 = ln[r2]
    while True:
        while lo > 0 and lo < n1:
            u = seq[r1, lo - 1]
            v = seq[r1, lo]
            if C[0, v] - C[0, u] > max(S[u, v], G) + 1e-9:
                break
            lo -= 1
        while hi > 0 and hi < n2:
            u = seq[r2, hi - 1]
            v = seq[r2, hi]
            if C[0, v] - C[0, u] > max(S[u, v], G) + 1e-9:
                break
            hi += 1
        cnt = 0
        for k in range(lo, a):
            B[z, cnt] = seq[r1, k]
            cnt += 1
        for k in range(m):
            B[z, cnt] = M[z, k]
            cnt += 1
        for k in range(b, hi):
            B[z, cnt] = seq[r2, k]
            cnt += 1
        if cnt == 0:
            if lo > 0 and hi < n2:
                u = seq[r1, lo - 1]
                v = seq[r2, hi]
                if C[0, v] - C[0, u] < max(S[u, v], G) - 1e-9:
                    lo -= 1
                    hi += 1
                    continue
            return 0.0, 0
        u = B[z, 0]
        old = C[1, u]
        W[4, 0] = 0.0
        for k in range(1, cnt):
            v = B[z, k]
            W[4, k] = S[u, v]
            old += C[1, v]
            u = v
        cost = timing(B, X, z, cnt, P, W)
        if rep and cost - old <= limit:
            cost = repair(B, X, z, cnt, P, W, S, G, cost, limit + old)
        if cost - old > limit:
            return INF, cnt
        ok = True
        if lo > 0:
            u = seq[r1, lo - 1]
            if X[z, 0] - C[0, u] < max(S[u, B[z, 0]], G) - 1e-9:
                lo -= 1
                ok = False
        if hi < n2:
            v = seq[r2, hi]
            if C[0, v] - X[z, cnt - 1] < max(S[B[z, cnt - 1], v], G) - 1e-9:
                hi += 1
                ok = False
        if ok:
            return cost - old, cnt


@njit(_nrt=False)
def commit(C, B, X, z, cnt):
    for k in range(cnt):
        u = B[z, k]
        C[0, u] = X[z, k]
        C[1, u] = X[z + 2, k]


@njit(_nrt=False)
def copy_state(seq, ln, C, seq2, ln2, C2):
    for r in range(ln.shape[0]):
        ln2[r] = ln[r]
        for k in range(ln[r]):
            seq2[r, k] = seq[r, k]
    for r in range(2):
        for k in range(C.shape[1]):
            C2[r, k] = C[r, k]


@njit(_nrt=False)
def anneal(seq, ln, C, bseq, bln, bC, loc, P, S, G, order, w0, wn, its,
           T0, T1, M, B, X, W, st, total):
    R = ln.shape[0]
    for r in range(R):
        for k in range(ln[r]):
            loc[0, seq[r, k]] = r
            loc[1, seq[r, k]] = k
    cur = 0.0
    best = 0.0
    T = T0
    hot = int(its * 0.85)
    f = (T1 / T0) ** (1.0 / hot)
    nt = G > 0
    for it in range(its):
        T *= f
        if it == hot:
            T *= 0.05
        u = order[w0 + ri(st, wn)]
        if R > 1 and C[1, u] == 0.0:
            u = order[w0 + ri(st, wn)]
        r = loc[0, u]
        p = loc[1, u]
        n1 = ln[r]
        thr = -T * np.log((ri(st, 1048576) + 0.5) / 1048576.0)
        if R == 1 or ri(st, 100) < 22:
            m = 2 + ri(st, 1 + ri(st, 7))
            if ri(st, 40) == 0:
                m += ri(st, 10)
            a = p
            if ri(st, 2) == 0:
                a = p - m + 1
            if a < 0 or a + m > n1:
                continue
            ty = ri(st, 10)
            if ty < 4:
                for k in range(m):
                    M[0, k] = seq[r, a + k]
                M[0, 0] = seq[r, a + m - 1]
                M[0, m - 1] = seq[r, a]
                if ty == 0 and m > 2:
                    j = ri(st, m - 1)
                    v = M[0, j]
                    M[0, j] = M[0, j + 1]
                    M[0, j + 1] = v
            else:
                if ty < 6:
                    j = 1
                elif ty < 8:
                    j = m - 1
                else:
                    j = 1 + ri(st, m - 1)
                for k in range(m):
                    M[0, k] = seq[r, a + j]
                    j += 1
                    if j == m:
                        j = 0
            d, c1 = ev(seq, ln, C, P, S, G, r, a, M, m, r, a + m, B, X,
                       np.int64(0), W, thr, nt)
            if d > thr:
                continue
            commit(C, B, X, np.int64(0), c1)
            for k in range(m):
                seq[r, a + k] = M[0, k]
                loc[1, M[0, k]] = a + k
        else:
            r2 = ri(st, R - 1)
            if r2 >= r:
                r2 += 1
            n2 = ln[r2]
            q = 0
            hi = n2
            t = C[0, u]
            while q < hi:
                j = (q + hi) >> 1
                if C[0, seq[r2, j]] < t:
                    q = j + 1
                else:
                    hi = j
            ty = ri(st, 10)
            m1 = 0
            m2 = 0
            s1 = r
            s2 = r2
            if ty < 2:
                p += ri(st, 2)
                if ri(st, 3) == 0:
                    q += 2 * ri(st, 2) - 1
                if q < 0 or q > n2:
                    continue
                s1 = r2
                s2 = r
                b1 = q
                b2 = p
            else:
                if ty < 4:
                    m2 = 1
                    if ri(st, 3) == 0:
                        q += 2 * ri(st, 2) - 1
                elif ty < 7:
                    m1 = 1
                    m2 = 1
                    q -= ri(st, 2)
                    if ri(st, 6) == 0:
                        q += 2 * ri(st, 2) - 1
                else:
                    m2 = 1 + ri(st, 4)
                    m1 = m2 - 1 + ri(st, 3)
                    q -= ri(st, 2)
                b1 = p + m2
                b2 = q + m1
                if q < 0 or b1 > n1 or b2 > n2:
                    continue
                for k in range(m1):
                    M[0, k] = seq[r2, q + k]
                for k in range(m2):
                    M[1, k] = seq[r, p + k]
            d1, c1 = ev(seq, ln, C, P, S, G, r, p, M, m1, s1, b1, B, X,
                        np.int64(0), W, 1e20, nt)
            if d1 > 1e20:
                continue
            d2, c2 = ev(seq, ln, C, P, S, G, r2, q, M, m2, s2, b2, B, X,
                        np.int64(1), W, thr - d1, nt)
            d = d1 + d2
            if d > thr:
                continue
            commit(C, B, X, np.int64(0), c1)
            commit(C, B, X, np.int64(1), c2)
            if ty < 2 or m1 != m2:
                for k in range(b1, ln[s1]):
                    M[0, m1] = seq[s1, k]
                    m1 += 1
                for k in range(b2, ln[s2]):
                    M[1, m2] = seq[s2, k]
                    m2 += 1
                ln[r] = p + m1
                ln[r2] = q + m2
            for k in range(m1):
                v = M[0, k]
                seq[r, p + k] = v
                loc[0, v] = r
                loc[1, v] = p + k
            for k in range(m2):
                v = M[1, k]
                seq[r2, q + k] = v
                loc[0, v] = r2
                loc[1, v] = q + k
        cur += d
        if cur < best - 1e-6:
            best = cur
            copy_state(seq, ln, C, bseq, bln, bC)
            if total + best < 1e-7:
                break
    if cur <= best + 1e-8:
        copy_state(seq, ln, C, bseq, bln, bC)
    else:
        copy_state(bseq, bln, bC, seq, ln, C)
    return best


@njit
def search(seq, ln, C, P, S, G, order, vis, K, scale, st, budget):
    n = P.shape[0]
    R = ln.shape[0]
    bseq = seq.copy()
    bln = ln.copy()
    bC = C.copy()
    loc = np.zeros((2, n), np.int64)
    M = np.zeros((2, n + 8), np.int64)
    B = np.zeros((2, n + 8), np.int64)
    X = np.zeros((4, n + 8))
    W = np.zeros((5, 2 * n + 8))
    while budget > 0:
        c = -1
        bv = K
        total = 0.0
        j = ri(st, n)
        for k in range(n):
            j += 1
            if j >= n:
                j = 0
            v = C[1, order[j]]
            total += v
            if v > 1e-9 and vis[j] < bv:
                bv = vis[j]
                c = j
        if c < 0:
            return True
        wn = min(n, 8 + 2 * R + ri(st, 18))
        w0 = max(0, min(n - wn, c - wn // 2))
        its = wn * min(25 + 15 * bv, 200)
        T0 = scale * 0.15 * 7.0 ** (ri(st, 1000) / 1000.0)
        if R > 1:
            T0 *= 0.6
        if bv == 0:
            T0 = scale * 0.1
        d = anneal(seq, ln, C, bseq, bln, bC, loc, P, S, G, order, w0, wn,
                   its, T0, scale * 0.025, M, B, X, W, st, total)
        budget -= its
        h = wn // 3
        for j in range(max(0, c - h), min(n, c + h + 1)):
            if vis[j] <= bv + 1:
                vis[j] += 1
        if d < -1e-5:
            for j in range(max(0, w0 - 3), min(n, w0 + wn + 3)):
                vis[j] = min(vis[j], 2)
    return False


@njit
def prep(S, P):
    n = S.shape[0]
    mn = INF
    mx = 0.0
    sm = 0.0
    frac = False
    for i in range(n):
        for k in range(3):
            if P[i, k] != np.floor(P[i, k]):
                frac = True
        for j in range(n):
            if i != j:
                v = S[i, j]
                if v <= 0.0 and S[j, i] > 0.0:
                    v = 1e-6
                    S[i, j] = v
                if v != np.floor(v):
                    frac = True
                if v < mn:
                    mn = v
                if v > mx:
                    mx = v
                sm += v
    if frac:
        for i in range(n):
            for j in range(n):
                S[i, j] += 2e-8
    G = 0.0
    if mx > 2 * mn:
        if n > 150:
            G = mx - mn
        else:
            for i in range(n):
                for j in range(n):
                    if i != j:
                        for k in range(n):
                            if k != i and k != j and S[i, j] + S[j, k] < S[i, k]:
                                G = mx - mn
    pen = (P[:, 3].sum() + P[:, 4].sum()) / (2 * n)
    return G, max(1e-6, pen * sm / max(1, n * (n - 1)))


@njit
def init(P, S, G, order, R):
    n = P.shape[0]
    seq = np.zeros((R, n + 1), np.int64)
    ln = np.zeros(R, np.int64)
    C = np.zeros((2, n))
    for u in order:
        br = 0
        bt = INF
        be = -INF
        for r in range(R):
            e = -1e20
            for k in range(ln[r] - 1, -1, -1):
                v = seq[r, k]
                e = max(e, C[0, v] + S[v, u])
                if P[u, 1] - C[0, v] >= G and C[0, seq[r, ln[r] - 1]] - C[0, v] >= G:
                    break
                if G == 0.0:
                    break
            t = max(e, P[u, 1])
            if t < bt or (t == bt and e > be):
                bt = t
                be = e
                br = r
        seq[br, ln[br]] = u
        ln[br] += 1
        C[0, u] = bt
    M = np.zeros((2, n + 8), np.int64)
    B = np.zeros((2, n + 8), np.int64)
    X = np.zeros((4, n + 8))
    W = np.zeros((5, 2 * n + 8))
    for r in range(R):
        for k in range(ln[r]):
            M[0, k] = seq[r, k]
        d, cnt = ev(seq, ln, C, P, S, G, r, np.int64(0), M, ln[r], r, ln[r],
                    B, X, np.int64(0), W, 1e20, G > 0)
        commit(C, B, X, np.int64(0), cnt)
    return seq, ln, C


def run(P, S, G, scale, R, K, deadline):
    n = len(P)
    order = np.argsort(P[:, 1], kind='stable').astype(np.int64)
    seq, ln, C = init(P, S, G, order, R)
    st = np.array([np.random.randint(1, 2 ** 31 - 1)], np.uint64)
    vis = np.zeros(n, np.int64)
    budget = 2000 if G > 0 else 30000
    while time.perf_counter() < deadline:
        if search(seq, ln, C, P, S, G, order, vis, K, scale, st, budget):
            if (C[0] > P[:, 2] + 1e-7).any():
                K += 10
                scale *= 1.5
            else:
                break
    return seq, ln, C


def solve(instance, tools, time_limit_s):
    t0 = time.perf_counter()
    n = int(instance['num_planes'])
    R = int(instance['num_runways'])
    P = np.array([(p['earliest'], p['target'], p['latest'], p['penalty_early'],
                   p['penalty_late']) for p in instance['planes']], np.float64)
    P[:, 1] = np.minimum(np.maximum(P[:, 1], P[:, 0]), P[:, 2])
    S = np.empty((n, n))
    pack = struct.Struct('%dd' % n).pack_into
    mv = memoryview(S).cast('B')
    for i, row in enumerate(instance['separation']):
        pack(mv, 8 * n * i, *row)
    G, scale = prep(S, P)
    deadline = t0 + 0.85 * time_limit_s - 0.1
    if G > 0:
        K = 10
    elif n <= 20:
        K = 4
    elif n <= 50:
        K = 7
    elif R == 1:
        K = 15
    elif R == 2:
        K = 9 if n > 300 else 6
    else:
        K = 5
    seq, ln, C = run(P, S, G, scale, R, K, deadline)
    x = np.minimum(np.maximum(C[0], P[:, 0]), P[:, 2]).tolist()
    sched = {}
    for r in range(R):
        for u in seq[r, :ln[r]].tolist():
            sched[u + 1] = {'landing_time': x[u], 'runway': r + 1}
    sol = {'schedule': sched}
    if DIAG:
        tools['submit'](sol)
        print('main', C[1].sum(), time.perf_counter() - t0, G)
        res = {}
        for rep in range(12):
            for r in range(1, R + 1):
                for k in (3, 6, 12):
                    t1 = time.perf_counter()
                    c = run(P, S, G, scale, r, k, deadline)[2][1].sum()
                    t2 = time.perf_counter()
                    if t2 < deadline:
                        res.setdefault((r, k), []).append((round(float(c), 2), t2 - t1))
        for key, v in sorted(res.items()):
            print(key, 'ms %.1f' % (1000 * sum(a[1] for a in v) / len(v)),
                  sorted(a[0] for a in v))
    return sol


def warmup():
    n = 6
    P = np.array([(0, 10 + i, 200, 1, 2) for i in range(n)], np.float64)
    S = np.full((n, n), 5.0)
    G, scale = prep(S, P)
    for R in (1, 2):
        run(P, S, G, scale, R, 2, time.perf_counter() + 1000)
