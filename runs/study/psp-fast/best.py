# Exported by evoheur: candidate 17, ok.
# Made by redesign from 3.
# From the run psp-fast: model-written (claude).
# Problem psp, --tools fast.
# Training score 1.05939 at 2 s.

import time
import numpy as np
from numba import njit
from numba.cpython.unsafe.numbers import trailing_zeros as ctz

INF = 1e18
# V: 0 earliest, 1 latest, 2 eta, 3 tin, 4 tout, 5 D, 6 need, 7 first berth, 8 rin, 9 rout
# F: 0 penalty, 1 waiting, 2 jit, 3 least cost, 4 least priced cost
# X: berth, b, a, o, inbound team, outbound team. Resources: tugs, then berths.


@njit(_nrt=False)
def rnd(z):
    z[0] = z[0] * 6364136223846793005 + 1442695040888963407
    return ((z[0] >> 33) & 0x7FFFFFFF) / 2147483648.0


@njit(_nrt=False, inline="always")
def mark(B, own, r, s, e, val):
    for t in range(s, e):
        B[r >> 6, t] ^= 1 << (r & 63)
        own[t, r] = val


@njit(_nrt=False)
def flip(v, val, X, V, B, own, H):
    if X[v, 0] >= 0:
        mark(B, own, X[v, 0], X[v, 1], X[v, 1] + V[v, 5], val)
        for s in range(2):
            t = X[v, 2 + s]
            for h in range(H):
                k = X[v, 4 + s * H + h]
                if k < 0:
                    break
                mark(B, own, k, t, t + V[v, 3 + s] + V[v, 8 + s], val)


@njit(_nrt=False)
def team(t, L, e, need, H, K, w, fit, B, CP, R, I, U, TM, side):
    f = 0
    ratio = INF
    tot = 0.0
    for x in range((K + 63) >> 6):
        m = -1
        for y in range(t, e):
            m &= B[x, y]
        while m != 0:
            z = ctz(m)
            m &= m - 1
            k = x * 64 + z
            if k >= K:
                break
            loose = ((B[x, t - 1] >> z) & 1) + ((B[x, e] >> z) & 1)
            c = R[1, k] * L + w * (CP[e, k] - CP[t, k]) + fit * R[2, k] * loose
            I[0, f] = k
            U[0, f] = c
            U[1, f] = R[0, k]
            tot += R[0, k]
            ratio = min(ratio, c / (R[0, k] + 1e-9))
            f += 1
    best = INF
    if tot < need:
        return best
    d = 0
    i = 0
    cur = 0.0
    rem = float(need)
    nodes = 0
    while True:
        if i >= f or U[1, i] * (H - d) < rem or (d > 0 and nodes > 200 and best < INF):
            if d == 0 or nodes > 3000:
                break
            d -= 1
            i = I[1, d]
            cur -= U[0, i]
            rem += U[1, i]
        else:
            nodes += 1
            c = cur + U[0, i]
            r = rem - U[1, i]
            if r <= 0:
                if c < best:
                    best = c
                    for h in range(H):
                        TM[side, t, h] = I[0, I[1, h]] if h < d else -1
                    TM[side, t, d] = I[0, i]
            elif d + 1 < H and c + r * ratio < best:
                I[1, d] = i
                d += 1
                cur = c
                rem = r
        i += 1
    return best


@njit(_nrt=False)
def plan(v, w, fit, G, X, C, V, F, B, CP, R, LB, I, U, TM):
    K, N, H, eps, last = G
    ti, to, D = V[v, 3], V[v, 4], V[v, 5]
    b0 = V[v, 0] + ti
    b1 = min(V[v, 1] + ti + eps, last - D - V[v, 10]) + 1
    j0 = V[v, 7]
    for t in range(V[v, 0], V[v, 1] + 1):
        U[2, t] = -1.0
    for t in range(b0 + D, b1 + D + eps):
        U[3, t] = -1.0
    for b in range(b0, b1):
        bc = INF
        for x in range(j0 >> 6, (N + 63) >> 6):
            m = -1
            if x == j0 >> 6:
                m = m << (j0 & 63)
            for y in range(b, b + D):
                m &= B[x, y]
            while m != 0:
                z = ctz(m)
                m &= m - 1
                j = x * 64 + z
                if j >= N:
                    break
                loose = ((B[x, b - 1] >> z) & 1) + ((B[x, b + D] >> z) & 1)
                c = w * (CP[b + D, j] - CP[b, j]) + fit * R[2, j] * loose + 1e-4 * j
                if c < bc:
                    bc = c
                    I[2, b] = j
        U[4, b] = bc
        U[5, b] = bc + F[v, 2] * abs(b - ti - V[v, 2]) + w * (LB[v, 0, b - ti] + LB[v, 1, b + D])
    best = INF
    while True:
        b = -1
        c = INF * 0.5
        for y in range(b0, b1):
            if U[5, y] < c:
                c = U[5, y]
                b = y
        if b < 0:
            break
        U[5, b] = INF
        for a in range(min(b - ti, V[v, 1]), max(b - ti - eps, V[v, 0]) - 1, -1):
            for o in range(max(b + D, a + ti + V[v, 8]), min(b + D + eps, last - V[v, 10]) + 1):
                base = U[4, b] + F[v, 1] * (o + to - a) + F[v, 2] * abs(a - V[v, 2])
                ci = U[2, a] if U[2, a] >= 0 else F[v, 5] * ti + w * LB[v, 0, a]
                co = U[3, o] if U[3, o] >= 0 else F[v, 5] * to + w * LB[v, 1, o]
                if base + ci + co >= best:
                    continue
                if U[2, a] < 0:
                    ci = team(a, ti, a + ti + V[v, 8], V[v, 6], H, K, w, fit, B, CP, R, I, U, TM, 0)
                    U[2, a] = ci
                if base + ci + co >= best:
                    continue
                if U[3, o] < 0:
                    co = team(o, to, o + to + V[v, 9], V[v, 6], H, K, w, fit, B, CP, R, I, U, TM, 1)
                    U[3, o] = co
                if base + ci + co < best:
                    best = base + ci + co
                    X[v, 0] = I[2, b]
                    X[v, 1] = b
                    X[v, 2] = a
                    X[v, 3] = o
    if best < INF:
        j, b = X[v, 0], X[v, 1]
        c = F[v, 1] * (X[v, 3] + to - X[v, 2]) + F[v, 2] * abs(X[v, 2] - V[v, 2])
        p = CP[b + D, j] - CP[b, j]
        for s in range(2):
            t = X[v, 2 + s]
            for h in range(H):
                k = TM[s, t, h]
                X[v, 4 + s * H + h] = k
                if k >= 0:
                    c += R[1, k] * V[v, 3 + s]
                    p += CP[t + V[v, 3 + s] + V[v, 8 + s], k] - CP[t, k]
        C[v, 0] = c
        C[v, 1] = p


@njit(_nrt=False)
def add(q, m, v):
    if v < 0 or m >= 24:
        return m
    for i in range(m):
        if q[i] == v:
            return m
    q[m] = v
    return m + 1


@njit
def search(iters, temp, lam, init, G, X, C, V, F, B, CP, R, LB, I, U, TM, own, live, near, BX, bc, z):
    K, N, H, eps, last = G
    q = np.zeros(32, np.int64)
    key = np.zeros(32)
    OX = np.zeros((32, X.shape[1]), np.int64)
    OC = np.zeros((32, 2))
    gain = np.maximum(0.0, F[:, 0] - (1 - lam) * F[:, 3] - lam * F[:, 4])
    if init:
        for v in live:
            if X[v, 0] < 0:
                plan(v, lam, 0.2, G, X, C, V, F, B, CP, R, LB, I, U, TM)
                if C[v, 0] >= F[v, 0]:
                    X[v, 0] = -1
                    C[v, 0] = F[v, 0]
                    C[v, 1] = 0.0
                flip(v, v, X, V, B, own, H)
    cur = C[:, 0].sum()
    for it in range(iters + 1):
        if cur < bc[0] - 1e-6:
            bc[0] = cur
            for v in live:
                for h in range(X.shape[1]):
                    BX[v, h] = X[v, h]
        if it == iters:
            break
        s = live[int(rnd(z) * len(live))]
        want = rnd(z) < 0.25
        for _ in range(12):
            if X[s, 0] >= 0:
                if not want:
                    break
            elif F[s, 4] < F[s, 0] * (0.95 + 0.5 * rnd(z) ** 3):
                break
            s = live[int(rnd(z) * len(live))]
        new = X[s, 0] < 0
        if new:
            a = V[s, 0] + int(rnd(z) * (V[s, 1] - V[s, 0] + 1))
            b = a + V[s, 3]
            o = b + V[s, 5]
        else:
            b, a, o = X[s, 1], X[s, 2], X[s, 3]
        m = add(q, 0, s)
        mode = rnd(z)
        if mode < (0.8 if new else 0.45):
            for _ in range(1 + int(rnd(z) * 2.3)):
                j = V[s, 7] + int(rnd(z) * (N - V[s, 7]))
                for t in range(b, b + V[s, 5]):
                    m = add(q, m, own[t, j])
            if not new and rnd(z) < 0.6:
                t = b - 1 - int(rnd(z) * 2) if rnd(z) < 0.5 else b + V[s, 5] + int(rnd(z) * 2)
                m = add(q, m, own[max(t, 0), X[s, 0]])
        if mode > 0.3:
            goal = m + 1 + int(rnd(z) * (2 if m > 1 else 4))
            p = 0.5 if new else 0.5 * int(rnd(z) * 3)
            for _ in range(14):
                t = (a if rnd(z) < p else o) - 1 + int(rnd(z) * (V[s, 3] + V[s, 8] + 2))
                m = add(q, m, own[t, int(rnd(z) * K)])
                if m >= goal:
                    break
        if m == 1 or rnd(z) < 0.3:
            for _ in range(2):
                m = add(q, m, near[s, int(rnd(z) ** 2 * near.shape[1])])
        goal = m + int(rnd(z) * 2.5) + (0 if new else 1)
        m0 = m
        for _ in range(16):
            if m >= goal:
                break
            v = near[q[int(rnd(z) * m0)], int(rnd(z) * near.shape[1])]
            if X[v, 0] < 0 and F[v, 4] < F[v, 0] * (1.0 + 0.6 * rnd(z) ** 3):
                m = add(q, m, v)
        order = int(rnd(z) * 5)
        first = new and rnd(z) < 0.8
        for i in range(m):
            v = q[i]
            r = rnd(z)
            if order <= 1:
                d = r
            elif order == 2:
                d = -F[v, 0] * (0.5 + r)
            elif order == 3:
                d = -(F[v, 4] - F[v, 3] + 1.0) * (0.5 + r)
            else:
                d = F[v, 4] / F[v, 0] + 0.3 * r
            if X[v, 0] < 0 and rnd(z) < 0.7:
                d += 1e12
            if first and v == s:
                d = -INF
            j = i
            while j > 0 and key[j - 1] > d:
                key[j] = key[j - 1]
                q[j] = q[j - 1]
                j -= 1
            key[j] = d
            q[j] = v
        delta = 0.0
        room = 0.0
        extra = 0.0
        top = 0.0
        for i in range(m):
            v = q[i]
            for h in range(X.shape[1]):
                OX[i, h] = X[v, h]
            OC[i, 0] = C[v, 0]
            OC[i, 1] = C[v, 1]
            delta += F[v, 0] - C[v, 0] - lam * C[v, 1]
            if X[v, 0] < 0:
                extra += gain[v]
                top = max(top, gain[v])
            else:
                room += gain[v]
            flip(v, -1, X, V, B, own, H)
            X[v, 0] = -1
            C[v, 0] = F[v, 0]
            C[v, 1] = 0.0
        thr = -temp * np.log(rnd(z) + 1e-12)
        w = lam + (1.0 - lam) * rnd(z) ** 2
        fit = rnd(z) * (0.08 + 0.6 * w)
        for i in range(m):
            v = q[i]
            plan(v, w, fit, G, X, C, V, F, B, CP, R, LB, I, U, TM)
            g = C[v, 0] + lam * C[v, 1] - F[v, 0]
            if g < 0:
                delta += g
                flip(v, v, X, V, B, own, H)
            else:
                X[v, 0] = -1
                C[v, 0] = F[v, 0]
                C[v, 1] = 0.0
            if OX[i, 0] < 0:
                extra -= gain[v]
            else:
                room -= gain[v]
            if delta - room - min(extra, 1.5 * top) > thr:
                break
        if delta <= thr:
            for i in range(m):
                cur += C[q[i], 0] - OC[i, 0]
        else:
            for i in range(m):
                flip(q[i], -1, X, V, B, own, H)
            for i in range(m):
                v = q[i]
                for h in range(X.shape[1]):
                    X[v, h] = OX[i, h]
                C[v, 0] = OC[i, 0]
                C[v, 1] = OC[i, 1]
                flip(v, v, X, V, B, own, H)


def solve(instance, tools, time_limit_s):
    now = time.perf_counter
    t0 = now()
    g = instance
    A = lambda k: np.array(g[k])
    n, J, K, T = g["vessel_num"], g["berth_num"], g["tugboat_num"], g["time_periods"]
    budget = time_limit_s * min(0.94, 0.45 + n / 600)
    S = tools["new_schedule"]()
    pen = np.array(S.vessel_costs(), float)
    low = np.array(S.insertion_costs(list(range(n))), float)
    live = np.nonzero(low < pen)[0]
    if not len(live):
        return S.to_solution()
    pr = tools["compute_prices"](300, budget * 0.2)
    H, eps = int(min(K, g["max_tugboats_per_service"])), int(g["time_constraint_tolerance"])
    W = g["objective_weights"]
    tk = np.argsort(-A("tugboat_horsepower"), kind="stable")
    bj = np.argsort(A("berth_capacities"), kind="stable")
    N = K + J
    start = int(g["horizon_rule"] == "start")
    eta, D, need = A("vessel_etas"), A("vessel_durations"), A("vessel_horsepower_requirements")
    ti, to = A("vessel_inbound_service_times"), A("vessel_outbound_service_times")
    rin, rout = g["inbound_preparation_time"], g["outbound_preparation_time"]
    tail = to * (1 - start)
    # internal times are shifted by one period
    cols = [np.maximum(start, eta - A("vessel_early_limits")) + 1,
            np.minimum(eta + A("vessel_late_limits"), T - tail - D - ti) + 1, eta + 1, ti, to, D, need,
            K + np.searchsorted(A("berth_capacities")[bj], A("vessel_sizes")),
            np.full(n, rin), np.full(n, rout), tail]
    V = np.ascontiguousarray(np.array(cols, np.int64).T)
    L = int(T + ti.max() + to.max() + rin + rout + eps + 8)
    price = np.zeros((L, N))
    price[1:T + 2] = np.hstack([pr.tug[:, tk], pr.berth[:, bj]])
    CP = np.zeros((L, N))
    CP[1:] = np.cumsum(price, 0)[:-1]
    R = np.zeros((3, N))
    R[0, :K] = A("tugboat_horsepower")[tk]
    R[1, :K] = W[3] * A("tugboat_costs")[tk]
    R[2] = CP[-1] / (T + 1) + 0.05 * R[1] + 1e-3
    P = R[0, :K] + 1e-9
    al = A("vessel_priority_weights")
    low = np.minimum(low, pen)
    rc = np.minimum(np.array(pr.reduced_cost, float), 5 * pen)
    F = np.ascontiguousarray(np.array([
        pen, W[1] * al * A("vessel_waiting_costs"), W[2] * al * A("vessel_jit_costs"),
        low, pen + rc, need * (R[1, :K] / P).min()], float).T)
    LB = np.zeros((n, 2, L))
    for s, ln in enumerate((ti + rin, to + rout)):
        for l in set(ln.tolist()):
            r = ((CP[np.minimum(np.arange(L) + l, L - 1), :K] - CP[:, :K]) / P).min(1)
            LB[ln == l, s] = need[ln == l][:, None] * r
    x = eta[live]
    y = (eta + ti + D)[live]
    dist = abs(eta[:, None] - x) + abs((eta + ti + D)[:, None] - y) + 3 * np.random.random((n, len(live)))
    near = np.ascontiguousarray(live[np.argsort(dist, 1)[:, :24 + n // 15]])
    live = live[np.argsort((rc / (pen + 1e-9))[live])]
    X = np.full((n, 4 + 2 * H), -1, np.int64)
    BX = X.copy()
    C = np.zeros((n, 2))
    C[:, 0] = pen
    bc = np.array([pen.sum()])
    Q = max(L, N) + 2
    args = ((int(K), int(N), H, eps, int(T + 1)), X, C, V, F, np.full(((N + 63) // 64, L), -1, np.int64),
            CP, R, LB, np.zeros((3, Q), np.int64), np.zeros((6, Q)), np.zeros((2, L, H), np.int64),
            np.full((L, N), -1, np.int64), live, near, BX, bc, np.array([np.random.randint(1 << 30)], np.int64))
    search(0, 1.0, 0.9, True, *args)
    scale = float(np.mean((pen - low)[live]))
    scale = min(scale, 2 * float(np.mean((pen + rc)[live])))
    t1 = now()
    end = t0 + budget
    iters = 50
    while True:
        t = now()
        if t >= end:
            break
        f = (t - t1) / (end - t1)
        temp = scale * 0.04 * 0.12 ** f * (0.12 if f > 0.95 else 1.0)
        lam = 0.7 * max(0.0, 1 - (f / 0.92) ** 2)
        search(iters, float(temp), float(lam), False, *args)
        iters = max(10, min(2 * iters, int(iters * 0.005 / (now() - t + 1e-6))))
    for v, r in enumerate(BX.tolist()):
        if r[0] >= 0:
            S.place(v, (int(bj[r[0] - K]), r[1] - 1, r[2] - 1, r[3] - 1,
                        [int(tk[k]) for k in r[4:4 + H] if k >= 0], [int(tk[k]) for k in r[4 + H:] if k >= 0]))
    for v in live.tolist():
        if now() > t0 + 0.97 * time_limit_s:
            break
        S.commit()
        if S.reinsert([v], [v], 0.0) > 0:
            S.undo()
    return S.to_solution()


def warmup(instance, tools):
    solve(instance, tools, 0.1)
    solve(instance, tools, 0.1)
