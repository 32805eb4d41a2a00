# Exported by evoheur: candidate 6, ok.
# Made by refine from 1.
# From the run channel: model-written (claude).
# Problem channel, --tools fast.
# Training score 0.75774 at 2 s.

import time
import numpy as np
from numba import njit

MASK = (1 << 25) - 1
# Tug word: free for outbound << 37 | free for inbound << 12 | number.
# State row: sorted tug words, entrance, breakwater, waiting, lateness.


@njit(inline='always')
def step(D, j, s, E, K, gap, U, record):
    r = D[j, 2]
    if D[j, 3] >= 0:
        r += E[D[j, 3]]
    t = max(max(r, D[j, 8]), max(s[K] + gap - D[j, 4], s[K+1] + gap - D[j, 5]))
    k = D[j, 1]
    if k > 0:
        sh = 12 if D[j, 0] else 37
        f = t + D[j, 6]
        if sh == 37:
            f = max(f, s[k-1] >> 37)
        else:
            while True:
                c = 0
                nx = MASK
                for q in range(K):
                    b = (s[q] >> 12) & MASK
                    c += 1 if b <= f else 0
                    nx = min(nx, b if b > f else MASK)
                if c >= k:
                    break
                f = nx
        t = f - D[j, 6]
        e = t + D[j, 7]
        q = K - 1
        while k > 0 and q >= 0:
            v = s[q]
            if ((v >> sh) & MASK) <= f:
                k -= 1
                if record:
                    U[j, k] = v & 4095
                v = ((max(v >> 37, e + D[j, 10]) << 37)
                     | (max((v >> 12) & MASK, e + D[j, 11]) << 12) | (v & 4095))
                p = q
                while p + 1 < K and s[p+1] < v:
                    s[p] = s[p+1]
                    p += 1
                s[p] = v
            q -= 1
    e = t + D[j, 7]
    E[j] = e
    s[K] = t + D[j, 4]
    s[K+1] = t + D[j, 5]
    s[K+2] += t - r
    if e > D[j, 9]:
        s[K+3] += e - D[j, 9] + 10


@njit
def build(D, o, K, gap):
    n = len(o)
    S = np.zeros((n+1, K+4), np.int64)
    E = np.zeros(n, np.int64)
    U = np.zeros((n, K+1), np.int64)
    s = np.zeros(K+4, np.int64)
    for q in range(K):
        s[q] = q + 1
    s[K] = s[K+1] = -MASK
    for p in range(n+1):
        for q in range(K+4):
            S[p, q] = s[q]
        if p < n:
            step(D, o[p], s, E, K, gap, U, True)
    return S, E, U


@njit
def anneal(D, P, o, best, bc, K, gap, T, pen, iters, x):
    n = len(o)
    S, E, U = build(D, o, K, gap)
    N = S.copy()
    F = E.copy()
    s = S[0].copy()
    w = o.copy()
    pos = o.copy()
    back = 0
    for p in range(n):
        pos[o[p]] = p
        if D[p, 0] == 0:
            back = max(back, D[p, 7])
    for it in range(iters):
        c = S[n, K+2] + S[n, K+3] * 10000000
        if c < bc:
            bc = c
            for p in range(n):
                best[p] = o[p]
        x = x * 6364136223846793005 + 1442695040888963407
        z = (x >> 20) & ((1 << 44) - 1)
        kind = z & 15
        g = (z >> 4) & 15
        span = 4 if g < 7 else (10 if g < 14 else 36)
        d = 1 + (((z >> 8) & 255) * min(span, n-1) >> 8)
        lo = ((z >> 24) * (n-d)) >> 20
        hi = lo + d
        m = d + 1
        if kind < 4:
            w[lo] = o[hi]
            w[hi] = o[lo]
            if kind == 0 and d >= 3:
                w[lo] = o[hi-1]
                w[lo+1] = o[hi]
                w[hi-1] = o[lo]
                w[hi] = o[lo+1]
        else:
            b = 1 if kind < 11 else 1 + (((z >> 17) & 127) * min(d, 6) >> 7)
            if (z >> 16) & 1:
                b = m - b
            for p in range(m):
                w[lo+p] = o[lo + (p+b if p+b < m else p+b-m)]
        ok = True
        for p in range(lo, hi):
            j = w[p]
            if D[j, 13]:
                for q in range(p+1, hi+1):
                    if P[j, w[q]]:
                        ok = False
                if not ok:
                    break
        top = hi
        if ok:
            thr = -T * np.log(np.random.random() + 1e-18)
            for q in range(K+4):
                s[q] = S[lo, q]
            last = hi
            slack = 0
            dw = 0
            dl = 0
            for p in range(lo, n):
                j = w[p]
                step(D, j, s, F, K, gap, U, False)
                top = max(top, p)
                for q in range(K+4):
                    N[p+1, q] = s[q]
                if D[j, 12] >= 0 and F[j] != E[j]:
                    f = pos[D[j, 12]]
                    last = max(last, f)
                    slack += max(0, min(F[j] - E[j], S[f+1, K+2] - S[f, K+2]))
                a = D[j, 3]
                if a >= 0 and F[a] > E[a]:
                    f = pos[j]
                    slack -= min(F[a] - E[a], S[f+1, K+2] - S[f, K+2])
                if p < hi:
                    if s[K+2] - S[hi+1, K+2] + pen * (s[K+3] - S[n, K+3]) > thr + slack + 300:
                        ok = False
                        break
                    continue
                dw = s[K+2] - S[p+1, K+2]
                dl = s[K+3] - S[p+1, K+3]
                if s[K] >= S[p+1, K] and s[K+1] >= S[p+1, K+1]:
                    same = s[K] == S[p+1, K] and s[K+1] == S[p+1, K+1]
                    worse = True
                    e = s[K]
                    for q in range(K):
                        u = s[q]
                        v = S[p+1, q]
                        da = max(u >> 37, e-back) - max(v >> 37, e-back)
                        db = max((u >> 12) & MASK, e) - max((v >> 12) & MASK, e)
                        if da != 0 or db != 0:
                            same = False
                        if da < 0:
                            worse = False
                    if same and p >= last:
                        break
                    if worse and dw + pen * dl - slack > thr:
                        break
            if ok and dw + pen * dl <= thr:
                for p in range(lo, top+1):
                    j = w[p]
                    o[p] = j
                    pos[j] = p
                    E[j] = F[j]
                    for q in range(K+4):
                        S[p+1, q] = N[p+1, q]
                for p in range(top+2, n+1):
                    S[p, K+2] += dw
                    S[p, K+3] += dl
                continue
        for p in range(lo, top+1):
            j = o[p]
            w[p] = j
            F[j] = E[j]
    return bc, S[n, K+3]


@njit
def merge(D, a, b, K, gap):
    # Copy improving blocks of b into a. Equal prefix sets keep precedences.
    n = len(a)
    S = build(D, a, K, gap)[0]
    bc = S[n, K+2] + S[n, K+3] * 10000000
    pos = a.copy()
    old = a.copy()
    for p in range(n):
        pos[a[p]] = p
    lo = 0
    mx = 0
    E = np.zeros(n, np.int64)
    U = np.zeros((1, 1), np.int64)
    s = S[0].copy()
    for p in range(n):
        mx = max(mx, pos[b[p]])
        if mx > p:
            continue
        if p > lo:
            for q in range(lo, p+1):
                a[q] = b[q]
            for q in range(K+4):
                s[q] = S[0, q]
            c = 0
            for i in range(n):
                step(D, a[i], s, E, K, gap, U, False)
                c = s[K+2] + s[K+3] * 10000000
                if c > bc:
                    break
            if c <= bc:
                bc = c
            else:
                for q in range(lo, p+1):
                    a[q] = old[q]
        lo = p + 1
    return bc


def cross(D, best, o, K, gap):
    child = o.copy()
    c = merge(D, child, best, K, gap)
    bc = merge(D, best, o, K, gap)
    if c < bc:
        best[:] = child
        return c
    return bc


def solve(instance, tools, time_limit_s):
    t0 = time.perf_counter()
    M = instance["movements"]
    n, K, gap = len(M), instance["num_tugs"], instance["safety_gap"]
    L, R = instance["long_reposition"], instance["short_reposition"]
    ix = {m["id"]: i for i, m in enumerate(M)}
    D = np.zeros((n, 14), np.int64)
    P = np.zeros((n, n), np.bool_)
    for i, m in enumerate(M):
        a, c = m["anchorage_time"], m["channel_time"]
        d = a + c + m["basin_time"] + m["mooring_time"]
        f = -1 if m["follows"] is None else ix[m["follows"]]
        r = m["request_time"] if f < 0 else m["handling_time"]
        op, cl = m["tide_window"] or (0, MASK)
        k = m["tugs_required"]
        if m["direction"] == "in":
            D[i, :13] = (1, k, r, f, a, a+c, a, d, op, cl, R, L, -1)
        else:
            D[i, :13] = (0, k, r, f, d, d-c, 0, d, op, cl, L, R, -1)
    for i in range(n):
        if D[i, 3] >= 0:
            D[D[i, 3], 12] = i
            P[i, D[i, 3]] = True
    for a, b in instance["precedences"]:
        P[ix[b], ix[a]] = True
    D[:, 13] = deg = P.sum(1)
    est, order = {}, []
    for _ in range(n):
        free = np.flatnonzero(deg == 0).tolist()
        for j in free:
            if j not in est:
                f = int(D[j, 3])
                est[j] = max(D[j, 8], D[j, 2] + (est[f] + D[f, 7] if f >= 0 else 0))
        j = min(free, key=lambda j: est[j] + D[j, 4])
        order.append(j)
        deg -= P[:, j]
        deg[j] = -1
    o = np.array(order, np.int64)
    best, bc = o.copy(), 1 << 62
    budget = time_limit_s * 0.92
    if n <= 30:
        budget = min(budget, 0.015 if n <= 12 else 0.11 if n <= 20 else 0.7)
    cycles = 6 if n <= 30 else 4 if n <= 60 else 2
    scale = max(1.0, float((D[:, 7] - D[:, 6]).mean()))
    pen, cur, tick = 8.0, 0, 0
    split = 0.75 if n <= 60 else 0.6
    heats = (0.6, 0.4, 0.5, 0.25) if n <= 120 else (0.5, 0.35, 0.25)
    while n > 1 and bc > 0:
        u = (time.perf_counter() - t0) / budget
        if u >= 1:
            if bc < 10000000 or budget >= time_limit_s * 0.9:
                break
            budget = time_limit_s * 0.92
            continue
        if u < split:
            v = u / split * (cycles - 1)
            c = int(v)
            T = scale * 1.5 * 0.04 ** (v - c)
        else:
            v = (u - split) / (1 - split) * len(heats)
            h = min(int(v), len(heats) - 1)
            c = cycles + h
            end = 0.015 if h == len(heats) - 1 else 0.04
            T = scale * heats[h] * (end / heats[h]) ** (v - h)
            if cur != c:
                o[:] = best
                pen = max(pen, 30.0)
        cur = c
        bc, late = anneal(D, P, o, best, bc, K, gap, T, pen, 2000,
                          int(np.random.randint(1 << 62)))
        pen = min(5000.0, pen * 1.12) if late else max(2.0, pen * 0.95)
        tick += 1
        if T < 0.3 * scale and tick % (3 + n // 40) == 0:
            bc = cross(D, best, o, K, gap)
    S, E, U = build(D, best, K, gap)
    return {"movements": [{"id": M[j]["id"], "start": int(E[j] - D[j, 7]),
                           "tugs": U[j, :D[j, 1]].tolist()} for j in range(n)]}


def warmup(instance, tools):
    solve(instance, tools, 2)
    D = np.zeros((2, 14), np.int64)
    o = np.arange(2, dtype=np.int64)
    merge(D, o, o.copy(), 1, 1)
    anneal(D, np.zeros((2, 2), np.bool_), o, o.copy(), 1 << 62, 1, 1, 1.0, 1.0, 0, 1)
