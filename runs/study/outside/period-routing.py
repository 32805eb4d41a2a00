# Exported by evoheur: candidate 8, ok.
# Made by revise from 7.
# From the run 1: model-written (claude).
# Problem vehicle_routing_period_routing, --tools basic.
# Training score 1.09280 at 5 s.

import time, math, random, itertools
import numpy as np
from numba import njit

U = np.uint64
BIG = 1 << 60


@njit(_nrt=False)
def ri(st, n):
    s = st[0] * U(6364136223846793005) + U(1442695040888963407)
    st[0] = s
    return np.int64(((s >> U(32)) * U(n)) >> U(32))


@njit(_nrt=False)
def rem(c, r, rt, ed, ln, D):
    r = U(r)
    p = 1
    while rt[r, U(p)] != c:
        p += 1
    e = D[rt[r, U(p - 1)], rt[r, U(p + 1)]]
    dl = e - ed[r, U(p - 1)] - ed[r, U(p)]
    ed[r, U(p - 1)] = e
    while True:
        x = rt[r, U(p + 1)]
        rt[r, U(p)] = x
        if x == 0:
            break
        ed[r, U(p)] = ed[r, U(p + 1)]
        p += 1
    ln[r] -= 1
    return dl


@njit(_nrt=False)
def dump(out, rt, ln):
    k = 0
    for r in range(ln.shape[0]):
        for i in range(1, ln[r] + 2):
            out[k] = rt[r, i]
            k += 1
    return k


@njit(_nrt=False)
def redo(r, rt, ed, ln, D, ld, dem, wh, d):
    s = 0
    q = 0.0
    for i in range(ln[r] + 1):
        e = D[rt[r, i], rt[r, i + 1]]
        ed[r, i] = e
        s += e
        if i > 0:
            q += dem[rt[r, i]]
            wh[rt[r, i], d] = r
    ld[r] = q
    return s


@njit
def sa(seq, D, nb, dem, Q, nv, V, sch, ns, iters, T0, T1, lam, st, focus, cap, skip, ramp, par):
    n = D.shape[0] - 1
    T = nv.shape[0]
    R = T * V
    rt = np.zeros((R, n + 3), np.uint16)
    ed = np.empty((R, n + 3), np.int64)
    brt = np.zeros((R, n + 3), np.uint16)
    bed = np.empty((R, n + 3), np.int64)
    ln = np.zeros(R, np.int64)
    bln = np.zeros(R, np.int64)
    ld = np.zeros(R)
    bld = np.zeros(R)
    wh = np.full((n + 1, T), -1, np.int32)
    tm = np.full(R, -1, np.int64)
    ru = np.full(R, -1, np.int64)
    mk = np.zeros(R, np.int64)
    rday = np.arange(R) // V
    cm = np.full(n + 1, -1, np.int64)
    lst = np.zeros(n + 1, np.int64)
    key = np.zeros(n + 1)
    tmp = np.zeros(n + 3, np.int64)
    tb = np.zeros(n + 3, np.int64)
    tl = np.zeros(R + 1, np.int64)
    dc = np.zeros(T, np.int64)
    dr = np.zeros(T, np.int64)
    dp = np.zeros(T, np.int64)
    out = np.zeros(cap, np.int64)
    cur = np.zeros(cap, np.int64)
    no = 0
    r = 0
    for x in seq:
        if x == 0:
            r += 1
        else:
            ln[r] += 1
            rt[r, ln[r]] = x
    cost = 0
    exc = 0.0
    for r in range(R):
        cost += redo(r, rt, ed, ln, D, ld, dem, wh, rday[r])
        exc += max(0.0, ld[r] - Q)
    avd = dem.sum() / n
    bc = BIG
    be = 1e30
    temp = T0
    al = (T1 / T0) ** (1.0 / max(1, iters))
    feas = 0
    K = nb.shape[1]
    nf = focus.shape[0]
    stamp = 0
    lo = lam * 0.02
    hi = lam * 200.0
    rend = 0
    rf = 1.0
    if ramp != 1.0:
        rend = max(1, int(iters * 0.75))
        lam *= ramp
        rf = ramp ** (-1.0 / rend)
    for it in range(iters + 1):
        nc = cost
        ne = exc
        nt = 0
        m = 0
        thr = 1e18
        disc = it > 0 and ri(st, 100) < par[0]
        full2 = ri(st, 100) < par[1]
        lamr = lam * 5.0 if ri(st, 100) < par[3] else lam
        if it == 0:
            for c in range(1, n + 1):
                lst[m] = c
                m += 1
        else:
            temp *= al
            thr = cost + lam * exc - temp * math.log((ri(st, 1000000) + 1) * 1e-6)
            if nf > 0 and ri(st, 100) < 70:
                c0 = focus[ri(st, nf)]
            else:
                c0 = 1 + ri(st, n)
            if exc > 0 and ri(st, 100) < 15:
                r = ri(st, R)
                for j in range(R):
                    if ld[r] > Q:
                        c0 = np.int64(rt[r, 1 + ri(st, ln[r])])
                        break
                    r += 1
                    if r == R:
                        r = 0
            d0 = ri(st, T)
            for j in range(T):
                if wh[c0, d0] >= 0:
                    break
                d0 += 1
                if d0 == T:
                    d0 = 0
            target = 3 + ri(st, par[2])
            single = ri(st, 100) < par[5]
            full = ri(st, 100) < (40 if single else 85)
            # tail swap
            if V > 1 and wh[c0, d0] >= 0 and ri(st, 100) < par[4]:
                r1 = np.int64(wh[c0, d0])
                p1 = 1
                q1 = dem[c0]
                while rt[r1, p1] != c0:
                    q1 += dem[rt[r1, p1]]
                    p1 += 1
                for tr in range(8):
                    c2 = nb[c0, ri(st, min(K, 24))]
                    r2 = np.int64(wh[c2, d0])
                    p2 = 1
                    if tr == 0 and ri(st, 100) < par[7]:
                        for r in range(d0 * V, d0 * V + nv[d0]):
                            if ln[r] == 0:
                                r2 = r
                                c2 = 0
                                p2 = 0
                                break
                    if r2 < 0 or r2 == r1:
                        continue
                    q2 = dem[c2]
                    while rt[r2, p2] != c2:
                        q2 += dem[rt[r2, p2]]
                        p2 += 1
                    a = p1
                    qa = q1
                    if ri(st, 2) == 0:
                        a -= 1
                        qa -= dem[c0]
                    if p2 > 0 and ri(st, 2) == 0:
                        p2 -= 1
                        q2 -= dem[c2]
                    rev = ri(st, 2) == 0
                    x1 = qa + (q2 if rev else ld[r2] - q2)
                    x2 = ld[r1] + ld[r2] - x1
                    if max(x1, x2) > Q + 1.5 * avd:
                        continue
                    for z in range(2):
                        r = r1 if z == 0 else r2
                        tm[r] = it
                        tl[nt] = r
                        nt += 1
                        ne -= max(0.0, ld[r] - Q)
                        for i in range(ln[r] + 1):
                            nc -= ed[r, i]
                    k1 = 0
                    k2 = 0
                    for i in range(1, a + 1):
                        tmp[k1] = rt[r1, i]
                        k1 += 1
                    if rev:
                        for i in range(p2, 0, -1):
                            tmp[k1] = rt[r2, i]
                            k1 += 1
                        for i in range(ln[r2], p2, -1):
                            tb[k2] = rt[r2, i]
                            k2 += 1
                    else:
                        for i in range(p2 + 1, ln[r2] + 1):
                            tmp[k1] = rt[r2, i]
                            k1 += 1
                        for i in range(1, p2 + 1):
                            tb[k2] = rt[r2, i]
                            k2 += 1
                    for i in range(a + 1, ln[r1] + 1):
                        tb[k2] = rt[r1, i]
                        k2 += 1
                    for i in range(k1):
                        rt[r1, i + 1] = tmp[i]
                    for i in range(k2):
                        rt[r2, i + 1] = tb[i]
                    rt[r1, k1 + 1] = 0
                    rt[r2, k2 + 1] = 0
                    ln[r1] = k1
                    ln[r2] = k2
                    for z in range(2):
                        r = r1 if z == 0 else r2
                        nc += redo(r, rt, ed, ln, D, ld, dem, wh, d0)
                        ne += max(0.0, ld[r] - Q)
                    single = True
                    target = 2 + ri(st, 9)
                    break
            # ruin
            lmax = 2 + ri(st, par[6])
            got = 0
            for j in range(K):
                if got >= target:
                    break
                c = nb[c0, j]
                d = d0
                r = -1
                if single:
                    w = wh[c, d]
                    if w >= 0 and ru[w] != it:
                        r = np.int64(w)
                else:
                    if j > 0:
                        d = ri(st, T)
                    for z in range(T):
                        w = wh[c, d]
                        if w >= 0 and ru[w] != it:
                            r = np.int64(w)
                            break
                        d += 1
                        if d == T:
                            d = 0
                if r < 0:
                    continue
                ru[r] = it
                L = ln[r]
                l = 1 + ri(st, min(L, lmax))
                keep = 0
                if l > 1 and l < L and ri(st, 100) < 35:
                    keep = 1 + ri(st, L - l)
                p = 1
                while rt[r, p] != c:
                    p += 1
                a = max(1, p - l - keep + 1)
                b = min(p, L - l - keep + 1)
                a += ri(st, b - a + 1)
                cut = 1 + ri(st, l - 1)
                for i in range(l):
                    tmp[i] = rt[r, a + i + (keep if i >= cut else 0)]
                got += l
                for i in range(l):
                    c = tmp[i]
                    if cm[c] != it:
                        cm[c] = it
                        lst[m] = c
                        m += 1
                    da = d
                    db = d + 1
                    if full and (full2 or ns[c] > 1):
                        da = 0
                        db = T
                    for z in range(da, db):
                        w = wh[U(c), U(z)]
                        if w < 0:
                            continue
                        u = U(w)
                        if tm[u] != it:
                            tm[u] = it
                            tl[nt] = w
                            nt += 1
                        nc += rem(c, w, rt, ed, ln, D)
                        ne -= min(dem[c], max(0.0, ld[u] - Q))
                        ld[u] -= dem[c]
                        wh[U(c), U(z)] = -1
        # order
        o = ri(st, 11)
        if it == 0 or ri(st, 100) < par[9]:
            o = 4
        for i in range(m):
            c = lst[i]
            kk = 1.0 + ri(st, 1000) * 1e-3
            if o >= 10:
                kk = float(D[0, c])
            elif o >= 8:
                kk = -float(D[0, c])
            elif o >= 4:
                kk = -dem[c] * (1.0 + kk)
            j = i
            while j > 0 and key[U(j - 1)] > kk:
                key[U(j)] = key[U(j - 1)]
                lst[U(j)] = lst[U(j - 1)]
                j -= 1
            key[U(j)] = kk
            lst[U(j)] = c
        # recreate
        ok = True
        for i in range(m):
            uc = U(lst[i])
            q = dem[uc]
            bud = np.int64(min(thr - nc - lam * ne, 5e16))
            if bud < 0:
                ok = False
                break
            have = 0
            for d in range(T):
                have |= np.int64(wh[uc, U(d)] >= 0) << d
                dc[U(d)] = -1
            bs = -1
            bv = bud
            S = ns[uc]
            s = ri(st, S)
            for z in range(S):
                s += 1
                if s >= S:
                    s = 0
                ms = sch[uc, U(s)]
                if (ms & have) != have:
                    continue
                ms ^= have
                tot = 0
                for d in range(T):
                    if ((ms >> d) & 1) == 0:
                        continue
                    if dc[U(d)] < 0:
                        best = bv
                        br = -1
                        bp = 0
                        emp = False
                        filt = it > 0 and nv[d] > 14 and n > 150
                        if filt:
                            stamp += 1
                            for j in range(min(K, 30 if T == 1 else 60)):
                                w = wh[nb[uc, j], d]
                                if w >= 0:
                                    mk[w] = stamp
                        for r in range(d * V, d * V + nv[d]):
                            u = U(r)
                            L = ln[u]
                            if L == 0:
                                if emp:
                                    continue
                                emp = True
                            elif filt and mk[u] != stamp and tm[u] != it:
                                continue
                            pen = np.int64(lamr * min(q, max(0.0, ld[u] + q - Q)))
                            if pen >= best:
                                continue
                            x = D[uc, 0]
                            g = BIG
                            for j in range(L + 1):
                                y = D[uc, rt[u, U(j + 1)]]
                                g = min(g, x + y - ed[u, U(j)] + j)
                                x = y
                            if disc and L == 0:
                                g = (g >> 15) << 12
                            if g + pen < best:
                                if it > 0 and ri(st, 100) < par[8]:
                                    p = g & 4095
                                    g = BIG
                                    for j in range(L + 1):
                                        if j != p:
                                            g = min(g, D[uc, rt[u, j]] + D[uc, rt[u, j + 1]] - ed[u, j] + j)
                                    if g + pen >= best:
                                        continue
                                bp = g & 4095
                                best = g + pen - bp
                                br = r
                        dc[U(d)] = max(best, 0) if br >= 0 else BIG
                        dr[U(d)] = br
                        dp[U(d)] = bp
                    tot += dc[U(d)]
                    if tot >= bv:
                        break
                if tot < bv:
                    bv = tot
                    bs = ms
            if bs < 0:
                ok = False
                break
            for d in range(T):
                if (bs >> d) & 1:
                    r = dr[U(d)]
                    u = U(r)
                    p = dp[U(d)]
                    if tm[u] != it:
                        tm[u] = it
                        tl[nt] = r
                        nt += 1
                    x = D[uc, rt[u, U(p)]]
                    y = D[uc, rt[u, U(p + 1)]]
                    nc += x + y - ed[u, U(p)]
                    j = ln[u] + 1
                    while j > p:
                        rt[u, U(j + 1)] = rt[u, U(j)]
                        ed[u, U(j)] = ed[u, U(j - 1)]
                        j -= 1
                    rt[u, U(p + 1)] = uc
                    ed[u, U(p)] = x
                    ed[u, U(p + 1)] = y
                    if ln[u] == 0:
                        disc = False
                    ln[u] += 1
                    ne += min(q, max(0.0, ld[u] + q - Q))
                    ld[u] += q
                    wh[uc, U(d)] = r
        if it == 0:
            nt = R
            for r in range(R):
                tl[r] = r
        if it == 0 or (ok and nc + lam * ne < thr):
            cost = nc
            exc = ne if ne > 1e-7 else 0.0
            for z in range(nt):
                u = U(tl[z])
                bln[u] = ln[u]
                bld[u] = ld[u]
                for j in range(ln[u] + 1):
                    brt[u, U(j + 1)] = rt[u, U(j + 1)]
                    bed[u, U(j)] = ed[u, U(j)]
        else:
            for z in range(nt):
                u = U(tl[z])
                ud = U(rday[u])
                for j in range(ln[u]):
                    wh[rt[u, U(j + 1)], ud] = -1
            for z in range(nt):
                r = tl[z]
                u = U(r)
                ud = U(rday[u])
                ln[u] = bln[u]
                ld[u] = bld[u]
                for j in range(ln[u] + 1):
                    v = brt[u, U(j + 1)]
                    rt[u, U(j + 1)] = v
                    ed[u, U(j)] = bed[u, U(j)]
                    wh[v, ud] = r
        if it >= skip and (exc < be - 1e-9 or (exc <= be and cost < bc)):
            be = exc
            bc = cost
            no = dump(out, rt, ln)
        if exc == 0:
            feas += 1
        if it < rend:
            lam *= rf
            feas = 0
        elif (it - rend) % 50 == 49:
            if be > 0 and it > skip:
                lam = min(hi, lam * 1.25)
            elif feas < 12:
                lam = min(hi, lam * 1.08)
            else:
                lam = max(lo, lam * 0.92)
            feas = 0
    k = dump(cur, rt, ln)
    return out[:no], bc, be, lam, cur[:k]


class Ind:
    pass


def solve(instance, tools, time_limit_s):
    t0 = time.perf_counter()

    def now():
        return time.perf_counter() - t0

    cs = [c for c in instance['customers'] if c['id'] != 0]
    n = len(cs)
    PT = T = instance['period_length']
    veh = [int(v) for v in instance['vehicles_per_day']]
    if n == 0:
        return {'selected_schedules': {}, 'tours': {d + 1: [] for d in range(T)}}
    Q = float(instance['vehicle_capacity'])
    xy = np.array([[c['x'], c['y']] for c in [instance['depot']] + cs], float)
    dem = np.array([0.0] + [c['demand'] for c in cs], float)
    F = np.hypot(xy[:, None, 0] - xy[None, :, 0], xy[:, None, 1] - xy[None, :, 1])
    sc = 2e7 / max(float(F.max()), 1e-9)
    D = np.rint(F * sc).astype(np.int64) * 4096
    sc *= 4096
    np.fill_diagonal(F, -1.0)
    nb = np.ascontiguousarray(np.argsort(F[:, 1:], axis=1)[:, :100] + 1).astype(np.int64)
    maps = [{0: None}] + [{sum(1 << d for d in range(T) if s[d]): s for s in c['schedules']} for c in cs]
    dead = sum(1 << d for d in range(T) if veh[d] <= 0)
    ml = [[m for m in mp if not m & dead] or list(mp) for mp in maps]
    free = set(1 << d for d in range(T) if veh[d] > 0)
    flat = all(set(m) == free for m in ml[1:])
    nvl = veh
    if flat:
        T = 1
        nvl = [sum(veh)]
        ml = [[0]] + [[1]] * n
    vmax = min(n, int(2 * dem.sum() / max(Q, 1e-9)) + 3)
    nvl = [min(v, vmax) for v in nvl]
    nv = np.array(nvl, np.int64)
    V = max(1, max(nvl))
    R = T * V
    ns = np.array([len(m) for m in ml], np.int64)
    sch = np.zeros((n + 1, int(ns.max())), np.int64)
    for c, m in enumerate(ml):
        sch[c, :len(m)] = m
    mset = [set(m) for m in ml]
    vis = max(1, sum(max(bin(x).count('1') for x in m) for m in ml))
    cap = vis + R + 5
    st = np.array([random.getrandbits(62)], np.uint64)
    nofocus = np.zeros(0, np.int64)
    empty = np.zeros(R, np.int64)
    ids = [0] + [c['id'] for c in cs]
    X = xy[:, 0] - xy[0, 0]
    Y = xy[:, 1] - xy[0, 1]
    Xl = X.tolist()
    Yl = Y.tolist()

    def split(seq):
        rs = []
        a = []
        for x in seq.tolist():
            if x:
                a.append(x)
            else:
                rs.append(tuple(a) if not a or a[0] <= a[-1] else tuple(a[::-1]))
                a = []
        return rs

    def answer(seq):
        tours = {d + 1: [] for d in range(PT)}
        mk = [0] * (n + 1)
        d = 0
        for i, r in enumerate(split(seq)):
            if not r:
                continue
            if flat:
                while d < PT - 1 and len(tours[d + 1]) >= veh[d]:
                    d += 1
            else:
                d = i // V
            tours[d + 1].append([0] + [ids[c] for c in r] + [0])
            for c in r:
                mk[c] |= 1 << d
        return {'selected_schedules': {ids[c]: maps[c].get(mk[c], cs[c - 1]['schedules'][0])
                                       for c in range(1, n + 1)}, 'tours': tours}

    best = [1e30, BIG, None]
    log = []
    total = [0]
    par = np.array([3, 5, 11, 0, 20, 12, 8, 8, 1, 35], np.int64)

    def run(seq, iters, a, b, lam, focus=nofocus, skip=0, ramp=1.0):
        res = sa(seq, D, nb, dem, Q, nv, V, sch, ns, int(iters), float(a), float(b),
                 float(lam), st, focus, cap, int(skip), float(ramp), par)
        total[0] += iters
        if (res[2], res[1]) < (best[0], best[1]):
            best[:] = [res[2], res[1], res[0]]
            log.append((round(now(), 2), round(res[1] / sc, 2)))
        return res

    def submit():
        if best[0] == 0 and 'submit' in tools:
            tools['submit'](answer(best[2]))

    lam = 1e10 / max(dem.mean(), 1e-9) * 2
    res = run(empty, 300, 1e9, 1e8, lam)
    t1 = now()
    res = run(res[4], 700, 1e9, 1e8, res[3])
    rate = 700 / max(now() - t1, 1e-5)
    E = max(res[1] / (vis + sum(1 for r in split(res[0]) if r)), 1e6)
    if n > 8:
        E = max(1e6, min(E, 2.0 * float(D[np.arange(1, n + 1), nb[1:, 6]].mean())))
    lam = 0.6 * E / max(dem.mean(), 1e-9)
    end = time_limit_s * 0.97 - 0.03 - n * 3e-5
    if flat:
        tight = dem.sum() / max(Q * nvl[0], 1e-9) > 0.95
        want = 0.12 * (max(n, 30) / 50) ** 3.7 * (3.0 if tight and n > 55 else 1)
    else:
        want = max(0.3, 1.1 * (vis / 100) ** 3.5, 1.5 * (n / 75) ** 2)
    end = min(end, now() + want)
    ipv = rate * (end - now()) / vis

    if ipv < 900 and n > 110:
        ts = now()
        cur = res[4]
        lam *= 2
        lam0 = lam
        k = 0
        while now() < end:
            t1 = now()
            dt = min(0.08, end - t1)
            f0 = (t1 - ts) / (end - ts)
            f1 = (t1 + dt - ts) / (end - ts)
            iters = max(20, int(rate * dt))
            res = run(cur, iters, 0.4 * E * 0.025 ** f0, 0.4 * E * 0.025 ** f1, lam)
            cur = res[4]
            lam = min(max(res[3], lam0 * 0.02), lam0 * 300)
            rate = iters / max(now() - t1, 1e-5)
            k += 1
            if k % 20 == 0:
                submit()
        return answer(best[2])

    def pm(m, p):
        return sum(1 << p[d] for d in range(T) if m >> d & 1)

    ident = tuple(range(T))
    syms = [ident]
    if T > 1:
        kinds = set(frozenset(m) for m in ml[1:])
        if T <= 5:
            cand = set(itertools.permutations(range(T)))
        else:
            cand = set()
            for k in range(T):
                cand.add(tuple((d + k) % T for d in range(T)))
                cand.add(tuple((k - d) % T for d in range(T)))
                for j in range(k):
                    p = list(ident)
                    p[j], p[k] = k, j
                    cand.add(tuple(p))
        syms += [p for p in cand if p != ident and all(pm(m, p) in k for k in kinds for m in k)]

    def make(res):
        I = Ind()
        I.c = res[1] + (res[2] * lam0 * 10 + E if res[2] > 0 else 0)
        I.r = split(res[0])
        es = set()
        I.de = [set() for _ in range(T)]
        I.cen = []
        for i, r in enumerate(I.r):
            if not r:
                I.cen.append(None)
                continue
            de = I.de[i // V]
            a = 0
            sx = sy = 0.0
            for b in r + (0,):
                e = a * 4096 + b if a < b else b * 4096 + a
                de.add(e)
                while e in es:
                    e += 1 << 24
                es.add(e)
                a = b
                sx += Xl[b]
                sy += Yl[b]
            I.cen.append((sx / len(r), sy / len(r), math.atan2(sy, sx)))
        I.e = es
        return I

    def cross(A, B, p):
        # routes of B (day p[d] -> d) in one region are put into A
        c0 = random.randint(1, n)
        if random.random() < 0.7:
            an = random.random() * 2 * math.pi

            def far(z):
                return abs((z[2] - an + math.pi) % (2 * math.pi) - math.pi)
        else:
            def far(z):
                return math.hypot(z[0] - Xl[c0], z[1] - Yl[c0])
        od = sorted((far(z), i) for i, z in enumerate(B.cen) if z)
        k = max(1, int(len(od) * random.uniform(0.15, 0.55) + 0.5))
        ch = [i for _, i in od[:k]]
        if p is None:
            p = ident
            if len(syms) > 1:
                if random.random() < 0.3:
                    p = random.choice(syms)
                else:
                    M = [[len(a & b) for b in B.de] for a in A.de]
                    p = max(syms, key=lambda s: sum(M[d][s[d]] for d in range(T)))
        m1 = [0] * (n + 1)
        m2 = [0] * (n + 1)
        days = []
        for d in range(T):
            new = [B.r[i] for i in ch if i // V == p[d]][:nvl[d]]
            S = set(c for r in new for c in r)
            old = [(r, z) for r, z in zip(A.r[d * V:d * V + V], A.cen[d * V:d * V + V]) if r]
            old.sort(key=lambda t: far(t[1]) * (0.05 if far(t[1]) < 4 else 0.0)
                     - sum(c in S for c in t[0]) / len(t[0]))
            old = [r for r, z in old]
            drop = len(new)
            if drop and len(old) < nvl[d] and random.random() < 0.2:
                drop -= 1
            old = [[c for c in r if c not in S] for r in old[drop:]]
            for c in S:
                m1[c] |= 1 << d
            for r in old:
                for c in r:
                    m2[c] |= 1 << d
            days.append(new + old)
        foc = set()
        for c in range(1, n + 1):
            m = m1[c] | m2[c]
            if m not in mset[c]:
                foc.add(c)
                if T > 1 and m:
                    a = m1[c]
                    m &= max(ml[c], key=lambda s: 2 * bin(s & a).count('1') + bin(s & m).count('1') + random.random())
            m1[c] = m
        seq = []
        known = set(A.r)
        known.update(B.r)
        for d in range(T):
            for r in days[d]:
                r = [c for c in r if m1[c] >> d & 1]
                if tuple(r) not in known:
                    foc.update(r)
                seq += r
                seq.append(0)
            seq += [0] * (V - len(days[d]))
        return np.array(seq, np.int64), np.array(list(foc), np.int64)

    lam0 = lam
    par[:] = [3, 0, 8, 0, 20, 25, 4, 8, 0, 35]
    lams = [lam0 * 4]
    gen = [0]

    def dist(a, b):
        return len(a.e - b.e)

    def start(k):
        pop = []
        while len(pop) < k and now() < end:
            iters = 18 * vis
            res = run(empty, iters, 1.2 * E, 0.06 * E, lam0 * 4 * random.uniform(0.7, 2),
                      skip=iters // 3, ramp=0.6)
            pop.append(make(res))
        return pop

    def child(pop, pmut):
        i = random.randrange(len(pop))
        if random.random() < 0.5:
            i = min(i, random.randrange(len(pop)))
        A = pop[i]
        B = pop[(i + random.randrange(1, len(pop))) % len(pop)]
        p = None
        if T > 1 and random.random() < pmut:
            if random.random() < 0.75:
                B = A
            p = list(ident)
            u = random.random()
            if u < 0.35:
                a, b = random.sample(ident, 2)
                p[a], p[b] = b, a
            elif u < 0.55:
                k = random.choice((1, -1))
                p = [(d + k) % T for d in ident]
            elif u < 0.85:
                random.shuffle(p)
            else:
                p = [random.randrange(T) for _ in ident]
        seq, foc = cross(A, B, p)
        par[2] = random.choice((6, 8, 12))
        par[6] = random.choice((3, 4, 7))
        par[8] = int(random.random() < 0.3)
        iters = (7 if p is None else 10) * vis
        lam = lams[0]
        res = run(seq, iters, E * random.uniform(0.09, 0.2), 0.05 * E, lam * random.uniform(0.8, 1.5),
                  foc, iters // 4)
        lams[0] = min(max(lam ** 0.9 * res[3] ** 0.1, lam0 * 0.02), lam0 * 100)
        kd = make(res)
        gen[0] += 1
        dd = min(dist(kd, a) for a in pop)
        if dd > 4 and kd.c < A.c + E * (0.3 + 0.04 * dd) and now() < end:
            res = run(res[0], 11 * vis, 0.11 * E, 0.025 * E, lams[0])
            kd = make(res)
        return kd

    def evolve(pop, P, until, r0, r1, pmut):
        ts = now()
        while now() < until and len(pop) > 1:
            kids = []
            for _ in range(max(2, P // 3)):
                if now() < until:
                    kids.append(child(pop, pmut))
            f = (now() - ts) / max(until - ts, 1e-6)
            pop = select(pop + kids, P, max(2.0, r0 + (r1 - r0) * f))
        return pop

    def select(al, P, rad):
        al = sorted(al, key=lambda z: z.c)
        md = [1e9] * len(al)
        pop = []
        while al and len(pop) < P:
            j = next((j for j in range(len(al)) if md[j] >= rad), -1)
            if j < 0:
                j = md.index(max(md))
            a = al.pop(j)
            md.pop(j)
            pop.append(a)
            md = [min(x, dist(a, b)) for x, b in zip(md, al)]
        return pop

    def show(a):
        return round(float(a.c / sc), 1), ''.join(str(sum(1 for r in a.r[d * V:d * V + V] if r)) for d in range(T))

    NI = int(min(5, ipv / 1600))
    tb = now()
    P = int(max(4, min(14, ipv / 330)))
    pop = start(10 if NI > 1 else 2 * P)
    submit()
    if len(pop) < 2:
        return answer(best[2])
    d0 = sum(dist(a, b) for a in pop for b in pop) / (len(pop) * (len(pop) - 1))
    if NI > 1:
        pool = []
        for k in range(NI):
            if k:
                pop = start(10)
            pop = evolve(select(pop, 5, 0.4 * d0), 5, tb + (end - tb) * 0.58 * (k + 1) / NI,
                         0.4 * d0, 0.15 * d0, 0.3)
            pool += pop
            print([show(a) for a in pop[:2]])
        submit()
        pop = pool
        P = min(P, 12)
    pop = evolve(select(pop, P, 0.45 * d0), P, end, 0.5 * d0, -0.03 * d0, 0.25)
    print('vis', vis, 'P', P, 'kids', gen, 'iters', total[0], 'ipv', ipv, 'lam', lams[0] / lam0, 'd0', d0, show(pop[0]),
          log[-14:], [round(a.c / sc, 1) for a in pop])
    return answer(best[2])


def warmup():
    cs = [{'id': i, 'x': float(i * 7 % 11), 'y': float(i * 5 % 13), 'demand': 1.0,
           'schedules': [[1, 0], [0, 1]] if i % 3 else [[1, 1]]} for i in range(1, 13)]
    inst = {'period_length': 2, 'vehicles_per_day': [3, 3], 'vehicle_capacity': 4.0,
            'depot': {'id': 0, 'x': 5.0, 'y': 5.0}, 'customers': cs}
    solve(inst, {}, 0.2)
    solve(inst, {}, 0.2)
