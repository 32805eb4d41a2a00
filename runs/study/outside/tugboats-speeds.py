# Exported by evoheur: candidate 12, ok.
# Made by revise from 11.
# From the run 1: model-written (claude).
# Problem multi_tugboat_routing_problem_with_variable_speed, --tools basic.
# Training score 3551.08830 at 5 s.

import time
import math
import numpy as np
from numba import njit

EXPERIMENT = False

MX = 8192
MK = MX - 1
EPS = 1e-9
RA = np.uint64(6364136223846793005)
RB = np.uint64(1442695040888963407)
RS = np.uint64(11)


def fl(names, t):
    return [(x, t) for x in names.split()]


TD = np.dtype(fl('X XF L LF E dur a b ds H', 'f8') + fl('sv cnt g', 'u2') + fl('dirty qf qb', 'u2'), align=True)
VD = np.dtype(fl('d t w', 'f8') + fl('task tug prev nxt sp', 'u2'), align=True)
KD = np.dtype(fl('hp ca cb cap fuel', 'f8'), align=True)
CD = np.dtype(fl('hp lb base d1 d2 X XF L LF cb ca lo hi room', 'f8') + fl('node tug', 'u4'), align=True)
GD = np.dtype(
    fl('fuel tmax W lam mu slope hpmax blink best avg cur pbase pblink pswap ppure pslow margin lbf qmax lmax vpen snoise', 'f8')
    + fl('ptabu pchain slim prate pcap lamr pdec', 'f8') + fl('nk nb', 'i8')
    + [('rs', 'u8')] + fl('nd fh ft bh bt nr bc bls bun nun tabu lastk', 'i8') + fl('n m G pad', 'u4')
    + [('iv', 'f8', (3,)), ('cf', 'f8', (3,)), ('st', 'f8', (16,))]
    + [(x, 'f8', (32,)) for x in ('sc', 'sh', 'slo', 'shi')]
    + [(x, 'i8', (32,)) for x in ('tm', 'pos', 'bn', 'b1', 'b2')]
    + [(x, 'f8', (MX + 24,)) for x in ('key', 'dA', 'rk', 'pen', 'lbs')]
    + [(x, 'u2', (MX + 96,)) for x in ('dl', 'fq', 'bq', 'rem', 'idx', 'A', 'AT', 'tmp', 'un', 'mark', 'kl')],
    align=True)

jit = njit(_nrt=False, fastmath=True, error_model='numpy')
inl = njit(_nrt=False, fastmath=True, error_model='numpy', forceinline=True) if False else jit


@jit
def rnd(c):
    c.rs = c.rs * RA + RB
    return np.int64(c.rs >> RS) * (1.0 / 9007199254740992.0)


@jit
def ri(c, k):
    return int(rnd(c) * k)


@jit
def touch(t, c, s):
    if t.dirty == 0:
        t.dirty = 1
        c.dl[c.nd & MK] = s
        c.nd += 1


@jit
def pushf(t, c, s):
    if t.qf == 0:
        t.qf = 1
        c.fq[c.ft & MK] = s
        c.ft += 1
        touch(t, c, s)


@jit
def pushb(t, c, s):
    if t.qb == 0:
        t.qb = 1
        c.bq[c.bt & MK] = s
        c.bt += 1
        touch(t, c, s)


@jit
def prop(T, V, c):
    G = np.int64(c.G)
    i2 = c.iv[2]
    while c.fh < c.ft:
        s = c.fq[c.fh & MK]
        c.fh += 1
        t = T[s]
        t.qf = 0
        if t.cnt == 0:
            continue
        e = t.a
        ef = e
        v0 = s * G
        for v in range(v0, v0 + t.cnt):
            w = V[v]
            p = T[V[w.prev].task]
            e = max(e, p.X + w.t)
            ef = max(ef, p.XF + w.d * i2)
        if ef > t.b + 1e-8 or c.fh > 300000:
            return False
        t.E = e
        e += t.dur
        ef += t.ds * i2
        if e != t.X or ef != t.XF:
            t.X = e
            t.XF = ef
            for v in range(v0, v0 + t.cnt):
                q = V[V[v].nxt].task
                pushf(T[q], c, q)
    while c.bh < c.bt:
        s = c.bq[c.bh & MK]
        c.bh += 1
        t = T[s]
        t.qb = 0
        if t.cnt == 0:
            continue
        if c.bh > 300000:
            return False
        e = c.tmax
        ef = e
        v0 = s * G
        for v in range(v0, v0 + t.cnt):
            w = V[V[v].nxt]
            p = T[w.task]
            e = min(e, p.L - w.t)
            ef = min(ef, p.LF - w.d * i2)
        e = min(t.b, e - t.dur)
        ef = min(t.b, ef - t.ds * i2)
        if e != t.L or ef != t.LF:
            t.L = e
            t.LF = ef
            for v in range(v0, v0 + t.cnt):
                q = V[V[v].prev].task
                pushb(T[q], c, q)
    c.fh = 0
    c.ft = 0
    c.bh = 0
    c.bt = 0
    return True


@jit
def setarc(w, k, c, d, l):
    x = d * c.cf[l]
    df = k.cb * (x - w.w)
    k.fuel += df
    c.fuel += df
    w.w = x
    w.d = d
    w.t = d * c.iv[l]
    w.sp = l


@jit
def arcspeed(T, V, K, c, v, l):
    w = V[v]
    setarc(w, K[w.tug], c, w.d, l)
    pushf(T[w.task], c, w.task)
    p = V[w.prev].task
    pushb(T[p], c, p)


@jit
def svcspeed(T, V, K, c, s, l):
    t = T[s]
    x = t.ds * (c.cf[l] - c.cf[t.sv])
    v0 = s * np.int64(c.G)
    for v in range(v0, v0 + t.cnt):
        k = K[V[v].tug]
        k.fuel += k.ca * x
        c.fuel += k.ca * x
    t.sv = l
    t.dur = t.ds * c.iv[l]
    pushf(t, c, s)
    pushb(t, c, s)


@jit
def remove(T, V, K, D, c, s):
    t = T[s]
    touch(t, c, s)
    v0 = s * np.int64(c.G)
    for v in range(v0, v0 + t.cnt):
        w = V[v]
        p = V[w.prev]
        q = V[w.nxt]
        k = K[w.tug]
        d = D[p.task, q.task]
        l = 0
        if q.task != c.n:
            old = max(w.t + t.dur + q.t, T[q.task].a - T[p.task].X) + 1e-12
            while l < 2 and d * c.iv[l] > old:
                l += 1
        df = k.cb * w.w + k.ca * t.ds * c.cf[t.sv]
        k.fuel -= df
        c.fuel -= df
        setarc(q, k, c, d, l)
        p.nxt = w.nxt
        q.prev = w.prev
        pushb(T[p.task], c, p.task)
        pushf(T[q.task], c, q.task)
    t.cnt = 0
    c.rem[c.nr] = s
    c.nr += 1


@jit
def slowdown(T, V, K, c):
    G = np.int64(c.G)
    while True:
        best = 0.0
        bv = -1
        bs = -1
        for i in range(c.nd):
            s = c.dl[i]
            t = T[s]
            if t.cnt == 0:
                continue
            v0 = s * G
            for v in range(v0, v0 + t.cnt):
                w = V[v]
                if w.sp > 0:
                    l = w.sp - 1
                    if T[V[w.prev].task].X + w.d * c.iv[l] <= t.L + EPS:
                        x = (K[w.tug].cb * (w.w - w.d * c.cf[l]) + 1e-6) * (0.4 + rnd(c))
                        if x > best:
                            best = x
                            bv = v
                            bs = -1
            if t.sv > 0:
                l = t.sv - 1
                e = c.tmax
                ca = 0.0
                for v in range(v0, v0 + t.cnt):
                    w = V[V[v].nxt]
                    e = min(e, T[w.task].L - w.t)
                    ca += K[w.tug].ca
                if t.E + t.ds * c.iv[l] <= e + EPS:
                    x = ca * t.ds * (c.cf[t.sv] - c.cf[l]) * (0.4 + rnd(c))
                    if x > best:
                        best = x
                        bs = np.int64(s)
                        bv = -1
        if bv >= 0:
            arcspeed(T, V, K, c, bv, V[bv].sp - 1)
        elif bs >= 0:
            svcspeed(T, V, K, c, bs, T[bs].sv - 1)
        else:
            return True
        if not prop(T, V, c):
            return False


@jit
def arcscore(w, k, c, viol):
    if w.sp >= 2 or w.d < 1e-9:
        return 1e30
    l = w.sp + 1
    return k.cb * (w.d * c.cf[l] - w.w) / min(viol, w.t - w.d * c.iv[l])


@jit
def svcscore(t, V, K, c, s, viol):
    if t.sv >= 2 or t.ds < 1e-9:
        return 1e30
    l = t.sv + 1
    ca = 0.0
    v0 = s * np.int64(c.G)
    for v in range(v0, v0 + t.cnt):
        ca += K[V[v].tug].ca
    return ca * t.ds * (c.cf[l] - c.cf[t.sv]) / min(viol, t.dur - t.ds * c.iv[l])


@jit
def repair(T, V, K, c, s):
    G = np.int64(c.G)
    while T[s].E > T[s].L + 1e-8:
        viol = T[s].E - T[s].L
        best = 1e29
        bv = -1
        bs = -1
        x = s
        while T[x].E > T[x].a + EPS:
            u = -1
            for v in range(x * G, x * G + T[x].cnt):
                if T[V[V[v].prev].task].X + V[v].t >= T[x].E - EPS:
                    u = v
            if u < 0:
                break
            room = min(viol, T[x].E - T[x].a)
            viol = room
            y = arcscore(V[u], K[V[u].tug], c, viol)
            if y < best:
                best = y
                bv = u
                bs = -1
            x = np.int64(V[V[u].prev].task)
            if x == c.n:
                break
            y = svcscore(T[x], V, K, c, x, viol)
            if y < best:
                best = y
                bs = x
                bv = -1
        viol = T[s].E - T[s].L
        x = s
        while T[x].L < T[x].b - EPS:
            viol = min(viol, T[x].b - T[x].L)
            y = svcscore(T[x], V, K, c, x, viol)
            if y < best:
                best = y
                bs = x
                bv = -1
            u = -1
            for v in range(x * G, x * G + T[x].cnt):
                w = V[V[v].nxt]
                if T[w.task].L - w.t - T[x].dur <= T[x].L + EPS:
                    u = np.int64(V[v].nxt)
            if u < 0:
                break
            y = arcscore(V[u], K[V[u].tug], c, viol)
            if y < best:
                best = y
                bv = u
                bs = -1
            x = np.int64(V[u].task)
        if bv >= 0:
            arcspeed(T, V, K, c, bv, V[bv].sp + 1)
        elif bs >= 0:
            svcspeed(T, V, K, c, bs, T[bs].sv + 1)
        else:
            return False
        if not prop(T, V, c):
            return False
    return True


@jit
def side(gap, gapf, d, c):
    best = 1e9
    bl = 2
    for l in range(3):
        tt = d * c.iv[l]
        w = d * c.cf[l]
        if tt <= gap + EPS:
            if w < best:
                best = w
                bl = l
            break
        elif tt <= gapf + EPS:
            w += c.mu + c.lam * (tt - gap)
            if w < best:
                best = w
                bl = l
    return best, bl


@jit
def evalteam(C, c, t, cnt, bound):
    lo = t.a
    hi = c.tmax
    arr = t.a
    dl = 1e9
    sca = 0.0
    slow = 0.0
    i0 = c.iv[0]
    for i in range(cnt):
        x = C[c.tm[i]]
        lo = max(lo, x.lo)
        hi = min(hi, x.hi)
        arr = max(arr, x.X + x.d1 * i0)
        dl = min(dl, x.L - x.d2 * i0)
        sca += x.ca
        slow += x.base + x.cb * (x.d1 + x.d2) * c.cf[0]
    for ls in range(3):
        sw = t.ds * c.cf[ls]
        if slow + sca * sw >= bound:
            break
        dur = t.ds * c.iv[ls]
        h = min(t.b, hi - dur)
        if h < lo - EPS:
            continue
        u1 = min(h, arr)
        u0 = min(u1, max(lo, dl - dur))
        nq = 1
        if u0 < u1 - EPS:
            nq = 2 + 4 * cnt
        for q in range(nq):
            if q == 0:
                tau = u1
            elif q == 1:
                tau = u0
            else:
                x = C[c.tm[(q - 2) >> 2]]
                z = (q - 2) & 3
                if z < 3:
                    tau = x.X + x.d1 * c.iv[z]
                else:
                    tau = x.L - x.d2 * c.iv[1] - dur
                if tau <= u0 + EPS or tau >= u1 - EPS:
                    continue
            tot = 0.0
            for i in range(cnt):
                x = C[c.tm[i]]
                w1, l1 = side(tau - x.X, tau - x.XF, x.d1, c)
                w2, l2 = side(x.L - tau - dur, x.LF - tau - dur, x.d2, c)
                y = x.base + x.cb * (w1 + w2) + x.ca * sw
                if y > x.room:
                    y = 1e12
                tot += y
                c.b1[16 + i] = l1
                c.b2[16 + i] = l2
            if tot < bound:
                bound = tot
                c.bc = cnt
                c.bls = ls
                for i in range(cnt):
                    c.bn[i] = C[c.tm[i]].node
                    c.b1[i] = c.b1[16 + i]
                    c.b2[i] = c.b2[16 + i]
    return bound


@jit
def insert(T, V, K, D, DT, C, c, s, bound):
    # 1 inserted, 0 no place, -1 state broken
    t = T[s]
    n = np.int64(c.n)
    G = np.int64(c.G)
    i0 = c.iv[0]
    i2 = c.iv[2]
    c0 = c.cf[0]
    a = t.a
    b = t.b
    ds = t.ds
    H = t.H
    g = np.int64(t.g)
    df = ds * i2
    af = a + df
    need = H - (g - 1) * c.hpmax
    slope = c.slope
    c.bc = 0
    nc = 0
    su = np.uint32(s)
    for ki in range(c.nk):
        kk = np.int64(c.kl[ki])
        k = K[kk]
        if k.hp < need or kk == c.tabu:
            continue
        sv = k.ca * ds * c0
        head = n * G + kk
        v = V[head].nxt
        ps = c.n
        while True:
            w = V[v]
            qs = w.task
            q = T[qs]
            if q.LF >= af:
                p = T[ps]
                if p.XF > b:
                    break
                d1 = DT[su, ps]
                d2 = D[su, qs]
                lo = max(a, p.XF + d1 * i2)
                hi = q.LF - d2 * i2
                viol = max(a, p.X + d1 * i0) - min(b, q.L - (d2 + ds) * i0)
                lb = sv + k.cb * ((d1 + d2) * c0 - w.w + slope * max(viol, 0.0))
                if (lb < bound) & (lo <= min(b, hi - df)):
                    if lb <= k.cap - k.fuel and nc < 8000 and rnd(c) >= c.blink:
                        x = C[nc]
                        x.hp = k.hp
                        x.lb = lb
                        x.base = -k.cb * w.w
                        x.d1 = d1
                        x.d2 = d2
                        x.X = p.X
                        x.XF = p.XF
                        x.L = q.L
                        x.LF = q.LF
                        x.cb = k.cb
                        x.ca = k.ca
                        x.lo = lo
                        x.hi = hi
                        x.room = k.cap - k.fuel
                        x.node = v
                        x.tug = kk
                        if k.hp >= H:
                            c.tm[0] = nc
                            bound = evalteam(C, c, t, 1, bound)
                        else:
                            c.key[nc] = lb / k.hp
                            c.idx[nc] = nc
                            nc += 1
            if qs == n:
                break
            ps = qs
            v = w.nxt
    if nc >= 2:
        ns = 0
        dep = 0
        c.pos[0] = 0
        c.sc[0] = 0.0
        c.sh[0] = H
        c.slo[0] = a
        c.shi[0] = 1e9
        work = 0
        while dep >= 0:
            j = c.pos[dep]
            if j >= nc:
                dep -= 1
                continue
            if j >= ns:
                bj = j
                bk = c.key[j]
                for i in range(j + 1, nc):
                    if c.key[i] < bk:
                        bk = c.key[i]
                        bj = i
                c.key[bj] = c.key[j]
                c.key[j] = bk
                z = c.idx[bj]
                c.idx[bj] = c.idx[j]
                c.idx[j] = z
                ns += 1
            r = c.sh[dep]
            if c.sc[dep] + c.key[j] * r >= bound:
                dep -= 1
                continue
            c.pos[dep] = j + 1
            work += 1
            if work > 600 and (c.bc > 0 or work > 5000):
                break
            x = C[c.idx[j]]
            r -= x.hp
            cc = c.sc[dep] + x.lb
            if cc >= bound or r > (g - 1 - dep) * c.hpmax:
                continue
            lo = max(c.slo[dep], x.lo)
            hi = min(c.shi[dep], x.hi)
            if lo + df > hi:
                continue
            dup = False
            for i in range(dep):
                if C[c.tm[i]].tug == x.tug:
                    dup = True
            if dup:
                continue
            c.tm[dep] = c.idx[j]
            if r <= 0.0:
                bound = evalteam(C, c, t, dep + 1, bound)
                work += 8
            elif dep + 1 < g:
                dep += 1
                c.pos[dep] = j + 1
                c.sc[dep] = cc
                c.sh[dep] = r
                c.slo[dep] = lo
                c.shi[dep] = hi
    if c.bc == 0:
        return 0
    t.cnt = c.bc
    t.sv = c.bls
    t.dur = ds * c.iv[c.bls]
    for i in range(c.bc):
        u = s * G + i
        w = V[u]
        nx = V[c.bn[i]]
        pv = V[nx.prev]
        k = K[nx.tug]
        w.tug = nx.tug
        w.prev = nx.prev
        w.nxt = c.bn[i]
        touch(T[pv.task], c, pv.task)
        touch(T[nx.task], c, nx.task)
        pv.nxt = u
        nx.prev = u
        w.w = 0.0
        setarc(w, k, c, DT[su, pv.task], c.b1[i])
        setarc(nx, k, c, D[su, nx.task], c.b2[i])
        y = k.ca * ds * c.cf[c.bls]
        k.fuel += y
        c.fuel += y
    t.X = -1.0
    t.L = -1e9
    pushf(t, c, s)
    pushb(t, c, s)
    if not prop(T, V, c):
        return -1
    if t.E > t.L + 1e-8:
        if not repair(T, V, K, c, s):
            return -1
    return 1


@jit
def link(T, D, c, p, q):
    d = D[p, q]
    gap = T[q].L - T[p].X
    w = 1e7
    if d * c.iv[2] <= gap:
        w = d * c.cf[2]
    if d * c.iv[1] <= gap:
        w = d * c.cf[1]
    if d * c.iv[0] <= gap:
        w = d * c.cf[0]
    return w


@jit
def conn(T, V, K, D, c, u, v):
    V[u].nxt = v
    V[v].prev = u
    p = V[u].task
    q = V[v].task
    d = D[p, q]
    gap = T[q].L - T[p].X
    l = 0
    while l < 2 and d * c.iv[l] > gap:
        l += 1
    setarc(V[v], K[V[v].tug], c, d, l)
    pushb(T[p], c, p)
    pushf(T[q], c, q)


@jit
def movecost(t, V, K, c, s, k1, k2, pv):
    x = (K[k2].ca - K[k1].ca) * t.ds * c.cf[t.sv]
    h = K[k2].hp - K[k1].hp
    if h < 0.0:
        v0 = s * np.int64(c.G)
        for v in range(v0, v0 + t.cnt):
            if V[v].tug == k2:
                return x
            h += K[V[v].tug].hp
        if h < t.H:
            x = max(x, 0.0) + pv
    return x


@jit
def refuel(T, V, K, c, kk):
    k = K[kk]
    v = V[np.int64(c.n) * np.int64(c.G) + kk].nxt
    f = 0.0
    while True:
        w = V[v]
        f += k.cb * w.w
        if w.task == c.n:
            break
        t = T[w.task]
        f += k.ca * t.ds * c.cf[t.sv]
        v = w.nxt
    c.fuel += f - k.fuel
    k.fuel = f


@jit
def xswap(T, V, K, D, c, v1, limit):
    n = np.int64(c.n)
    G = np.int64(c.G)
    k1 = np.int64(V[v1].tug)
    a0 = np.int64(V[v1].prev)
    ta0 = V[a0].task
    ta1 = V[v1].task
    r = 0
    v = v1
    while True:
        c.A[r + 1] = v
        c.AT[r + 1] = V[v].task
        if V[v].task == n:
            break
        r += 1
        v = np.int64(V[v].nxt)
    pv = c.avg * c.vpen * (0.2 + rnd(c))
    noise = c.avg * c.snoise * rnd(c)
    best = limit + 0.5 * noise
    bb0 = -1
    bj = 0
    by = -1
    cb1 = K[k1].cb
    jmin = 1
    if rnd(c) < 0.5:
        jmin = min(r, 2 + ri(c, 4))
    for ki in range(c.nk):
        k2 = np.int64(c.kl[ki])
        if k2 == k1 or k2 == c.lastk:
            continue
        cb2 = K[k2].cb
        b0 = n * G + k2
        have = False
        while True:
            b1 = np.int64(V[b0].nxt)
            tb0 = V[b0].task
            tb1 = V[b1].task
            if T[tb0].X > T[ta1].L:
                break
            if T[tb1].L >= T[ta0].X and tb1 != ta1 and tb0 != ta1:
                wA = link(T, D, c, tb0, ta1)
                if wA < 1e6:
                    if not have:
                        have = True
                        x = 0.0
                        for j in range(1, r + 1):
                            s = c.AT[j]
                            x += movecost(T[s], V, K, c, s, k1, k2, pv)
                            if j > 1:
                                x += (cb2 - cb1) * V[c.A[j]].w
                            c.dA[j] = x - cb1 * V[c.A[j + 1]].w
                    base = cb2 * (wA - V[b1].w) - cb1 * V[v1].w + noise * rnd(c)
                    for j in range(jmin, r + 1):
                        if T[c.AT[j]].X > T[tb1].L or c.AT[j] == tb1:
                            break
                        x = base + c.dA[j] + cb2 * link(T, D, c, c.AT[j], tb1) + cb1 * link(T, D, c, ta0, c.AT[j + 1])
                        if x < best:
                            best = x
                            bb0 = b0
                            bj = j
                            by = -1
                    wB = link(T, D, c, ta0, tb1)
                    if wB < 1e6 and tb1 != n and tb1 != ta0:
                        base += cb1 * wB
                        y = b1
                        while True:
                            ty = V[y].task
                            base += movecost(T[ty], V, K, c, ty, k2, k1, pv)
                            yn = V[V[y].nxt]
                            tn = yn.task
                            for j in range(jmin, r + 1):
                                if T[c.AT[j]].X > T[tn].L or c.AT[j] == tn:
                                    break
                                x = base + c.dA[j] + cb2 * (link(T, D, c, c.AT[j], tn) - yn.w) + cb1 * link(T, D, c, ty, c.AT[j + 1])
                                if x < best and ty != c.AT[j + 1]:
                                    best = x
                                    bb0 = b0
                                    bj = j
                                    by = y
                            if tn == n:
                                break
                            base += (cb1 - cb2) * yn.w
                            y = np.int64(V[y].nxt)
            if tb1 == n:
                break
            b0 = b1
    if bb0 < 0:
        return 0
    k2 = np.int64(V[bb0].tug)
    b1 = np.int64(V[bb0].nxt)
    xj = np.int64(c.A[bj])
    xn = np.int64(c.A[bj + 1])
    nt = 0
    for j in range(1, bj + 1):
        V[c.A[j]].tug = k2
        c.tmp[nt] = c.AT[j]
        nt += 1
    if by < 0:
        conn(T, V, K, D, c, a0, xn)
        conn(T, V, K, D, c, bb0, v1)
        conn(T, V, K, D, c, xj, b1)
    else:
        y2 = np.int64(V[by].nxt)
        y = b1
        while y != y2:
            V[y].tug = k1
            c.tmp[nt] = V[y].task
            nt += 1
            y = np.int64(V[y].nxt)
        conn(T, V, K, D, c, a0, b1)
        conn(T, V, K, D, c, by, xn)
        conn(T, V, K, D, c, bb0, v1)
        conn(T, V, K, D, c, xj, y2)
    refuel(T, V, K, c, k1)
    refuel(T, V, K, c, k2)
    for i in range(nt):
        z = np.int64(c.tmp[i])
        t = T[z]
        touch(t, c, z)
        if t.cnt == 0:
            continue
        h = 0.0
        hm = 1e18
        bad = False
        for u in range(z * G, z * G + t.cnt):
            h += K[V[u].tug].hp
            hm = min(hm, K[V[u].tug].hp)
            for u2 in range(z * G, u):
                if V[u2].tug == V[u].tug:
                    bad = True
        if bad or h < t.H or (t.cnt > 1 and h - hm >= t.H):
            remove(T, V, K, D, c, z)
    if not prop(T, V, c):
        return -1
    for i in range(c.nd):
        t = T[c.dl[i]]
        if t.cnt > 0 and t.E > t.L + 1e-8:
            if not repair(T, V, K, c, np.int64(c.dl[i])):
                return -1
    return 1


@jit
def sync(T, V, K, T2, V2, K2, c):
    # copy the journaled part of (T,V,K) into (T2,V2,K2)
    G = np.int64(c.G)
    for i in range(c.nd):
        s = c.dl[i]
        t = T[s]
        t.dirty = 0
        T2[s] = t
        for v in range(s * G, s * G + t.cnt):
            V2[v] = V[v]
    h = np.int64(c.n) * G
    for k in range(np.int64(c.m)):
        V2[h + k] = V[h + k]
        K2[k].fuel = K[k].fuel
    c.nd = 0
    c.fh = 0
    c.ft = 0
    c.bh = 0
    c.bt = 0


@jit
def copyall(T, V, K, T2, V2, K2):
    for i in range(T.shape[0]):
        T2[i] = T[i]
    for i in range(V.shape[0]):
        V2[i] = V[i]
    for i in range(K.shape[0]):
        K2[i] = K[i]


@jit
def valid(T, K, c):
    for i in range(c.nd):
        t = T[c.dl[i]]
        if t.cnt > 0 and t.E > t.L + 1e-7:
            return False
    for k in range(np.int64(c.m)):
        if K[k].fuel > K[k].cap:
            return False
    return True


@jit
def addtug(c, k):
    c.kl[c.nk] = k
    c.nk += 1 - np.int64(c.mark[k])
    c.mark[k] = 1


@jit
def alltugs(c):
    c.nk = c.m
    for k in range(np.int64(c.m)):
        c.kl[k] = k


@jit
def shortlist(T, V, c, adj, s):
    if rnd(c) < (0.03 if T[s].cnt > 0 else 0.4):
        alltugs(c)
        return
    G = np.int64(c.G)
    c.nk = 0
    for i in range(c.nr):
        z = c.rem[i]
        for v in range(z * G, z * G + T[z].cnt):
            addtug(c, V[v].tug)
    goal = c.nk + c.nb
    for j in range(adj.shape[2]):
        z = adj[2 * (j & 1), s, j >> 1]
        for v in range(z * G, z * G + T[z].cnt):
            addtug(c, V[v].tug)
        if c.nk >= goal:
            break
    for i in range(1 + c.nb // 5):
        addtug(c, ri(c, c.m))
    for i in range(c.nk):
        c.mark[c.kl[i]] = 0


@jit
def unserved(T, c):
    c.nun = 0
    p = 0.0
    for s in range(np.int64(c.n)):
        if T[s].cnt == 0 and T[s].g > 0:
            c.un[c.nun] = s
            c.nun += 1
            p += c.pen[s]
    return p


@jit
def run(T, V, K, T2, V2, K2, TB, VB, KB, D, DT, C, GC, adj, order, iters, temp, adapt):
    c = GC[0]
    n = np.int64(c.n)
    G = np.int64(c.G)
    copyall(T, V, K, T2, V2, K2)
    c.fuel = 0.0
    for k in range(np.int64(c.m)):
        c.fuel += K[k].fuel
    c.blink = 0.0
    alltugs(c)
    c.tabu = -1
    c.lam = 2.0 * c.slope
    c.mu = 0.2
    for i in range(order.shape[0]):
        s = order[i]
        if T[s].g == 0 or T[s].cnt > 0:
            continue
        f0 = c.fuel
        if insert(T, V, K, D, DT, C, c, s, c.W) == 1 and slowdown(T, V, K, c) and valid(T, K, c):
            sync(T, V, K, T2, V2, K2, c)
        else:
            sync(T2, V2, K2, T, V, K, c)
            c.fuel = f0
    cp = unserved(T, c)
    if c.fuel + c.W * c.nun < c.best - 1e-6:
        c.best = c.fuel + c.W * c.nun
        c.bun = c.nun
        copyall(T, V, K, TB, VB, KB)
    na = adj.shape[2]
    acc = 0.0
    for it in range(iters):
        acc += c.fuel + cp
        if adapt and (it & 31) == 31:
            for s in range(n):
                if T[s].cnt == 0:
                    c.pen[s] = min(c.pen[s] + c.prate * c.pbase, c.pcap * c.pbase, c.W)
                else:
                    c.pen[s] = c.pbase + (c.pen[s] - c.pbase) * c.pdec
            cp = unserved(T, c)
        f0 = c.fuel
        thr = f0 + cp - temp * math.log(rnd(c) + 1e-300)
        c.nr = 0
        seed = ri(c, n)
        if c.nun > 0 and rnd(c) < 0.3:
            seed = np.int64(c.un[ri(c, c.nun)])
        u = rnd(c)
        mode = 0
        if T[seed].cnt > 0:
            if u < c.ppure:
                mode = 2
            elif u < c.ppure + c.pswap:
                mode = 1
            elif u > 0.97:
                mode = 3
        ok = True
        v1 = seed * G + ri(c, T[seed].cnt)
        ty = 0
        u = rnd(c)
        if u < 0.25:
            ty = 1
        elif u < 0.45:
            ty = 2
        if mode == 3:
            head = n * G + V[v1].tug
            v = np.int64(V[head].nxt)
            anyf = False
            while v != head:
                if V[v].sp > 0 or T[V[v].task].sv > 0:
                    anyf = True
                v = np.int64(V[v].nxt)
            if not anyf:
                continue
            v = np.int64(V[head].nxt)
            while v != head:
                s = np.int64(V[v].task)
                if V[v].sp < 2 and rnd(c) < 0.4:
                    arcspeed(T, V, K, c, v, V[v].sp + 1)
                if T[s].sv < 2 and rnd(c) < 0.2:
                    svcspeed(T, V, K, c, s, T[s].sv + 1)
                v = np.int64(V[v].nxt)
            ok = prop(T, V, c)
        elif mode < 2:
            q = 2 + ri(c, c.qmax - 1.0)
            if mode == 1:
                q = 1 + ri(c, c.qmax * 0.6)
            lm = 1 + ri(c, c.lmax)
            skip = 0.5 * rnd(c)
            k1 = np.int64(V[v1].tug)
            for j in range(na):
                if c.nr >= q:
                    break
                s = np.int64(adj[ty, seed, j])
                if T[s].cnt == 0 or (j > 0 and rnd(c) < skip):
                    continue
                v = s * G + ri(c, T[s].cnt)
                if j == 0 and mode == 1:
                    v = v1
                ln = min(1 + ri(c, lm), q - c.nr)
                for z in range(ri(c, ln)):
                    if V[V[v].prev].task != n:
                        v = np.int64(V[v].prev)
                for z in range(ln):
                    s = np.int64(V[v].task)
                    if s == n:
                        break
                    v = np.int64(V[v].nxt)
                    remove(T, V, K, D, c, s)
            ok = prop(T, V, c)
            if mode == 1:
                v1 = np.int64(V[n * G + k1].nxt)
                if rnd(c) < 0.8:
                    while V[v1].task != n and T[V[v1].task].E < T2[seed].E and V[V[v1].nxt].task != n:
                        v1 = np.int64(V[v1].nxt)
        if ok and (mode == 1 or mode == 2) and V[v1].task != n:
            lim = c.slim * c.avg + temp
            c.lastk = -1
            if c.nb > 0:
                shortlist(T2, V2, c, adj, np.int64(V[v1].task))
            ka = np.int64(V[v1].tug)
            tc = T[V[v1].task].E
            res = xswap(T, V, K, D, c, v1, lim)
            if res == 1 and rnd(c) < c.pchain:
                kb = np.int64(V[v1].tug)
                if rnd(c) < 0.5:
                    ka, kb = kb, ka
                c.lastk = kb
                v1 = np.int64(V[n * G + ka].nxt)
                tc -= 3.0 * rnd(c)
                while V[v1].task != n and T[V[v1].task].E < tc and V[V[v1].nxt].task != n:
                    v1 = np.int64(V[v1].nxt)
                if V[v1].task != n:
                    if xswap(T, V, K, D, c, v1, 0.1 * c.avg) < 0:
                        res = -1
            if res < 0:
                ok = False
            elif res == 0 and mode == 2:
                continue
        margin = c.margin * c.avg
        if ok and c.nr > 0:
            if rnd(c) < c.pslow:
                ok = slowdown(T, V, K, c)
                margin = 0.0
        np_ = cp
        chg = False
        if ok and (c.nr > 0 or mode == 0):
            nrem = c.nr
            if c.nun > 0:
                if T2[seed].cnt == 0 and T[seed].g > 0:
                    c.rem[c.nr] = seed
                    c.nr += 1
                if rnd(c) < 0.6:
                    for j in range(1, min(na, 30)):
                        s = np.int64(adj[ty, seed, j])
                        if T2[s].cnt == 0 and T[s].g > 0 and s != seed and rnd(c) < 0.7:
                            c.rem[c.nr] = s
                            c.nr += 1
                            if c.nr >= nrem + 4:
                                break
            u = rnd(c)
            first = rnd(c) < 0.6
            rest = 0.0
            for i in range(c.nr):
                s = np.int64(c.rem[i])
                t = T[s]
                if u < 0.35:
                    x = rnd(c)
                elif u < 0.75:
                    x = -t.H * (0.6 + rnd(c))
                elif u < 0.85:
                    x = (t.b - t.a) * (0.6 + rnd(c))
                elif u < 0.925:
                    x = t.b + rnd(c)
                else:
                    x = -t.a + rnd(c)
                if i >= nrem:
                    np_ -= c.pen[s]
                    if s == seed and first:
                        x = -1e9
                    else:
                        x += 1e6
                rest += c.lbs[s] * c.lbf
                j = i
                while j > 0 and c.rk[j - 1] > x:
                    c.rk[j] = c.rk[j - 1]
                    c.rem[j] = c.rem[j - 1]
                    j -= 1
                c.rk[j] = x
                c.rem[j] = s
            c.blink = c.pblink * 2.0 * rnd(c)
            u = rnd(c)
            c.lam = c.slope * (1.0 + c.lamr * u * (0.5 + 0.5 * u))
            c.mu = 0.4 * rnd(c)
            tabu = -1
            if mode == 0 and T2[seed].cnt > 0 and rnd(c) < c.ptabu:
                tabu = np.int64(V2[v1].tug)
            for i in range(c.nr):
                s = np.int64(c.rem[i])
                rest -= c.lbs[s] * c.lbf
                bound = thr + margin - c.fuel - np_ - rest
                res = 0
                c.tabu = tabu if s == seed else -1
                if bound > 0.0:
                    if c.nb > 0:
                        shortlist(T2, V2, c, adj, s)
                    res = insert(T, V, K, D, DT, C, c, s, min(bound, c.pen[s]))
                if res < 0:
                    ok = False
                    c.st[15] += 1
                    break
                if res == 0:
                    if bound < c.pen[s]:
                        ok = False
                        break
                    np_ += c.pen[s]
                    if T2[s].cnt > 0:
                        chg = True
                elif T2[s].cnt == 0:
                    chg = True
        c.st[mode] += 1
        if ok and slowdown(T, V, K, c) and c.fuel + np_ < thr and valid(T, K, c):
            sync(T, V, K, T2, V2, K2, c)
            if c.fuel < f0 - 1e-6:
                c.st[4 + mode] += 1
            elif c.fuel < f0 + 1e-6:
                c.st[8 + mode] += 1
            if chg:
                cp = unserved(T, c)
            if c.fuel + c.W * c.nun < c.best - 1e-6:
                c.best = c.fuel + c.W * c.nun
                c.bun = c.nun
                copyall(T, V, K, TB, VB, KB)
        else:
            sync(T2, V2, K2, T, V, K, c)
            c.fuel = f0
    c.cur = acc / max(iters, 1)


DEF = dict(t0=0.5, t1=0.04, pop=1, pblink=0.06, pswap=0.25, ppure=0.22, pslow=0.7, margin=0.25, lbf=1.25,
           qmax=7.0, lmax=4.0, vpen=0.8, snoise=0.9, pb=3.0, ptabu=0.25, pchain=0.2, slim=0.8,
           prate=0.04, pcap=30.0, lamr=3.0, pdec=0.9993, heat=8.0)


def optimise(I, budget, over=None, maxit=1e18):
    start = time.perf_counter()
    n = I['num_tasks']
    m = I['num_tugboats']
    P = dict(DEF)
    if n <= 22:
        P.update(pop=4, t0=0.8, t1=0.08)
    elif n <= 45:
        P.update(pop=6, t0=0.5, t1=0.03)
    elif n <= 65:
        P.update(pop=5, t0=0.55)
    elif n <= 90:
        P.update(pop=3)
    P['nb'] = min(22, max(8, m // 5)) if m >= 26 else 0
    if over:
        P.update(over)
    f = lambda k: np.array(I[k], dtype=np.float64)
    a = f('task_time_window_lower')
    b = f('task_time_window_upper')
    ds = f('task_service_distance')
    H = f('task_min_horsepower') - 5e-7
    hp = f('tugboat_horsepower')
    al = f('tugboat_alpha')
    sp = f('speed_values')
    g = np.minimum(np.array(I['task_max_tugs'], dtype=np.int64), min(m, 12))
    G = max(1, int(g.max()))
    tmax = float(I['planning_horizon'])
    W = float(I['penalty_weight'])
    D = np.zeros((n + 1, n + 1))
    D[:n, :n] = f('task_to_task_distance')
    D[n, :n] = f('depot_to_task_distance')
    D[:n, n] = f('task_to_depot_distance')
    DT = np.ascontiguousarray(D.T)
    top = np.concatenate(([0.0], np.cumsum(np.sort(hp)[::-1])))
    e = np.maximum(a, D[n, :n] / sp[2])
    g[(top[g] < H) | (e > b) | (e + ds / sp[2] > tmax + 1e-9)] = 0
    T = np.zeros(n + 1, TD)
    for k, x in (('a', a), ('b', b), ('ds', ds), ('H', H), ('g', g)):
        T[k][:n] = x
    for k in ('L', 'LF', 'b'):
        T[k][n] = 1e9
    for k in ('dirty', 'qf', 'qb'):
        T[k][n] = 1
    V = np.zeros(n * G + m, VD)
    V['task'][:n * G] = np.repeat(np.arange(n), G)
    V['task'][n * G:] = n
    V['tug'][n * G:] = np.arange(m)
    V['prev'][n * G:] = n * G + np.arange(m)
    V['nxt'][n * G:] = n * G + np.arange(m)
    K = np.zeros(m, KD)
    K['hp'] = hp
    K['ca'] = hp * al
    K['cb'] = hp * f('tugboat_beta')
    K['cap'] = f('tugboat_fuel_capacity')
    C = np.zeros(n * G + m + 2, CD)
    GC = np.zeros(1, GD)
    iv = 1.0 / sp
    cf = sp ** 2 / sp[1] ** 3
    GC['iv'][0] = iv
    GC['cf'][0] = cf
    for k, x in dict(n=n, m=m, G=G, tmax=tmax, W=W, slope=(cf[1] - cf[0]) / (iv[0] - iv[1]), hpmax=hp.max(),
                     best=1e30, rs=int(np.random.randint(1, 2 ** 31 - 1)), pbase=W).items():
        GC[k] = x
    for k in P:
        if k in GD.names:
            GC[k] = P[k]
    GC['pen'][0, :n] = W
    GC['lbs'][0, :n] = al.min() * np.maximum(H, hp.min()) * ds * cf[0]
    na = min(n, 64)
    adj = np.zeros((3, n, na), np.uint16)
    d = D[:n, :n]
    S = (0.5 * np.minimum(d, d.T) + 0.25 * (d + d.T)).astype(np.float32)
    S /= S.mean() + 1e-9
    mid = (0.5 * (a + b)).astype(np.float32)
    dt = np.abs(mid[:, None] - mid[None, :])
    dt /= dt.mean() + 1e-9
    h1 = (H / np.maximum(g, 1)).astype(np.float32)
    dh = np.abs(h1[:, None] - h1[None, :])
    dh /= dh.mean() + 1e-9
    rows = np.arange(n)[:, None]
    for i, R in enumerate((S + 0.9 * dt, 0.5 * S + 1.5 * dt + 0.3 * dh, S + 0.3 * dt + 0.15 * dh)):
        np.fill_diagonal(R, -1.0)
        ix = np.argpartition(R, na - 1, axis=1)[:, :na]
        adj[i] = ix[rows, np.argsort(R[rows, ix], axis=1)]
    cp = lambda s: tuple(x.copy() for x in s)
    empty = (T, V, K)
    B2 = cp(empty)
    BB = cp(empty)
    none = np.zeros(0, np.int64)
    c = GC[0]

    def go(s, order, iters, temp, adapt):
        run(*s, *B2, *BB, D, DT, C, GC, adj, order, int(iters), float(temp), adapt)

    pop = []
    for i in range(P['pop']):
        s = cp(empty)
        go(s, np.argsort(-H * (0.7 + np.random.random(n))).astype(np.int64), 0, 1.0, False)
        pop.append(s)
    npos = int((g > 0).sum())

    def scale():
        return max(1e-6, float(BB[2]['fuel'].sum()) / max(1, npos - int(c['bun'])))

    avg = scale()
    pbase = min(W, P['pb'] * avg)
    GC['pbase'] = pbase
    GC['pen'][0, :n] = pbase
    t1 = time.perf_counter()
    span = max(1e-6, start + budget - t1)
    chunk = 64
    total = 0
    final = False
    stage = 0.25
    score = [0.0] * len(pop)
    turn = 0
    tight = 0.5 * tightness(BB, n, G)
    tnext = 0.0
    while npos > 0:
        now = time.perf_counter()
        x = max((now - t1) / span, total / maxit)
        if x >= 1.0:
            break
        if turn == 0:
            avg = scale()
            GC['avg'] = avg
            if x >= tnext:
                tnext = x + 0.01
                tight = 0.7 * tight + 0.3 * tightness(BB, n, G)
            temp = avg * P['t0'] * (P['t1'] / P['t0']) ** x
            temp *= 1.0 + P['heat'] * min(tight, 0.7 if c['bun'] > 0 else 0.4) * (1.0 - 0.5 * x)
            if n > 60 and total > 0:
                per_task = total / max(x, 1e-6) / n
                temp *= min(1.0, max(0.25, (per_task / 400.0) ** 0.35)) ** (1.0 - 0.5 * x)
            if x > stage and len(pop) > 1:
                stage = x + 0.06
                o = np.argsort(score)
                for j in range(max(1, len(pop) // 4)):
                    copyall(*pop[o[j]], *pop[o[-1 - j]])
                    score[o[-1 - j]] = score[o[j]]
            if not final and x > 0.8:
                final = True
                GC['pen'][0, :n] = W
                if npos - int((pop[0][0]['cnt'] > 0).sum()) > c['bun']:
                    copyall(*BB, *pop[0])
            if x > 0.96:
                if len(pop) > 1 or stage < 5:
                    pop = pop[:1]
                    stage = 9.0
                    copyall(*BB, *pop[0])
                temp *= 0.5
        go(pop[turn], none, chunk, temp, not final)
        score[turn] = 0.6 * score[turn] + 0.4 * float(c['cur'])
        total += chunk
        turn = (turn + 1) % len(pop)
        if turn == 0:
            el = time.perf_counter() - now
            tgt = min(0.004, span / (60.0 * len(pop)))
            chunk = int(max(32, min(chunk * 2, chunk * tgt / max(el, 1e-6), maxit / (30.0 * len(pop)))))
    TB, VB, KB = BB
    task = VB['task'].tolist()
    nxt = VB['nxt'].tolist()
    spd = VB['sp'].tolist()
    E = TB['E'].tolist()
    sv = TB['sv'].tolist()
    routes, ts, ss, st = {}, {}, {}, {}
    for k in range(m):
        r = []
        z = []
        v = nxt[n * G + k]
        while task[v] != n:
            s = task[v]
            r.append(s)
            z.append(spd[v])
            ss[s] = sv[s]
            st[s] = E[s]
            v = nxt[v]
        if r:
            z.append(0)
        routes[k] = r
        ts[k] = z
    sol = dict(routes=routes, service_speeds=ss, start_times=st, transit_speeds=ts)
    return sol, (float(KB['fuel'].sum()), int(c['bun']), total, tightness(BB, n, G))


def tightness(state, n, G):
    T, V, K = state
    live = (np.arange(G)[None, :] < T['cnt'][:n, None]).ravel()
    if not live.any():
        return 0.0
    return float(V['sp'][:n * G][live].mean())


def synth(n, m, area, seed):
    r = np.random.RandomState(seed)
    cen = r.uniform(0.1 * area, 0.9 * area, (5, 2))
    p = cen[r.randint(0, 5, n)] + r.normal(0, area * 0.09, (n, 2))
    ds = r.uniform(3, 8, n)
    an = r.uniform(0, 6.283, n)
    q = p + ds[:, None] * np.stack([np.cos(an), np.sin(an)], 1)
    dep = np.array([area / 2, area / 2])
    g = r.choice([1, 2, 3], n, p=[0.7, 0.22, 0.08])
    w = r.uniform(2, 6, n)
    a = r.uniform(0, 1, n) * (23.8 - w)
    return dict(num_tasks=n, num_tugboats=m, task_max_tugs=g.tolist(),
                task_min_horsepower=2000.0 * g + r.uniform(-1000, 1000, n),
                task_time_window_lower=a, task_time_window_upper=a + w, task_service_distance=ds,
                tugboat_horsepower=r.uniform(1500, 5000, m), tugboat_fuel_capacity=r.uniform(6000, 8000, m),
                tugboat_alpha=r.uniform(0.14, 0.18, m), tugboat_beta=r.uniform(0.05, 0.09, m),
                speed_values=[6.0, 10.0, 15.0], depot_to_task_distance=np.linalg.norm(p - dep, axis=1),
                task_to_depot_distance=np.linalg.norm(q - dep, axis=1),
                task_to_task_distance=np.linalg.norm(q[:, None] - p[None], axis=2),
                planning_horizon=24.0, penalty_weight=1e5)


def warmup():
    optimise(synth(12, 4, 30, 1), 100.0, None, 1000)
    optimise(synth(12, 4, 30, 2), 1.0, None, 1000)


CONFIGS = [{}, dict(pb=2.0, prate=0.05, pcap=40.0, pdec=0.9995),
           dict(pb=1.0, prate=0.1, pcap=80.0, pdec=0.9995, t0=0.7, t1=0.06), dict(lamr=10.0), dict(lamr=1.0),
           dict(margin=1.0, pslow=0.3), dict(pslow=1.0, lbf=0.3), dict(qmax=5.0), dict(lbf=2.0)]


def check(I, sol):
    tot = 0.0
    hp = {}
    bad = 0
    sp = I['speed_values']
    for k, r in sol['routes'].items():
        t = 0.0
        p = -1
        h = I['tugboat_horsepower'][k]
        cb = h * I['tugboat_beta'][k] / 1000
        for i, s in enumerate(r):
            d = I['depot_to_task_distance'][s] if p < 0 else I['task_to_task_distance'][p][s]
            v = sp[sol['transit_speeds'][k][i]]
            u = sp[sol['service_speeds'][s]]
            tau = sol['start_times'][s]
            bad += int(t + d / v > tau + 1e-6 or tau > I['task_time_window_upper'][s] + 1e-6)
            ds = I['task_service_distance'][s]
            t = tau + ds / u
            tot += cb * d * v * v + h * I['tugboat_alpha'][k] * ds * u * u / 1000
            hp[s] = hp.get(s, 0) + h
            p = s
        if r:
            tot += cb * I['task_to_depot_distance'][p] * 36
    bad += sum(int(hp[s] < I['task_min_horsepower'][s] - 1e-6) for s in hp)
    return round(tot), I['num_tasks'] - len(hp), bad


def experiment(instance, end):
    key = int(instance['num_tasks'])
    x = float(max(instance['tugboat_horsepower']))
    if key == 10:
        spec = (150, 30, 80, 5) if x < 4000 else (200, 50, 80, 12)
        CONFIGS = [dict(nb=0), dict(nb=6), dict(nb=12)] * 2
    elif key == 15:
        spec = (300, 60, 70, 4)
        CONFIGS = [dict(nb=0), dict(nb=7), dict(nb=14), dict(nb=24)]
    elif x > 4300:
        spec = (400, 100, 80, 12)
        CONFIGS = [dict(nb=0), dict(nb=10), dict(nb=20), dict(nb=10, t0=0.25, t1=0.02)]
    else:
        spec = (800, 160, 100, 5)
        CONFIGS = [dict(nb=10), dict(nb=24), dict(nb=16, t0=0.25, t1=0.02)]
    I = synth(*spec)
    print(spec)
    per = (end - time.perf_counter()) / len(CONFIGS)
    for cfg in CONFIGS:
        so, info = optimise(I, per, cfg)
        print(cfg, round(info[0]), check(I, so), info[2], info[3] if not cfg else '')


def solve(instance, tools, time_limit_s):
    t0 = time.perf_counter()
    n = instance['num_tasks']
    full = time_limit_s * 0.97 - 0.06
    maxit = 1e18
    if n <= 22:
        maxit = 80 * n * n
    elif n <= 32:
        full = min(full, 1.5)
    elif n <= 42:
        full = min(full, 3.5)
    sol, info = optimise(instance, full, None, maxit)
    if EXPERIMENT:
        tools['submit'](sol)
        print(info, time.perf_counter() - t0, tools['is_feasible'](sol))
        experiment(instance, t0 + time_limit_s - 0.25)
    return sol
