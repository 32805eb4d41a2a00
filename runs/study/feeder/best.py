# Exported by evoheur: candidate 8, ok.
# Made by revise from 7.
# From the run 1: model-written (claude).
# Problem feeder, --tools fast.
# Training score 1.38989 at 2 s.

import time, math, heapq, random
import numpy as np
from numba import njit

U = np.uint64
I = np.int64
LOG = -np.log((np.arange(1024) + 0.5) / 1024)
# D fields: 0 vessel slot, 1 terminal, 2 dur, 3 weight, 4 latest, 5 dep weight, 6 tail,
# 7 penalty, 8 cross flag, 9 start, 10 est, 11 violation, 12/13 succ pos, 14/15 binding succ pos


@njit(error_model='numpy')
def sa(seq, D, addc, S, nxt, H, tr, PR, SU, XP, XS, first, R, NT, tab, LG,
       iters, temp, margin, seed, best, info, stats):
    n = len(seq)
    rs = U(seed) * U(2685821657736338717) + U(88172645463325252)
    pos = np.zeros(n + 1, np.int32)
    key = np.zeros(n + 1, np.int32)
    nk = np.zeros(n + 1, np.int32)
    st = np.zeros(n + 1, np.int32)
    en = np.zeros(n + 1, np.int32)
    ne = np.zeros(n + 1, np.int32)
    oc = np.zeros(n + 1, np.int64)
    N1 = n + 1
    # links: 0 vessel pred, 1 vessel succ, 2 terminal pred, 3 terminal succ
    L = np.full(4 * N1, n, np.uint16)
    mark = np.full(n + 1, -5, np.int32)
    mv = np.zeros(4 * n + 8, np.uint16)
    buf = np.zeros(n + 1, np.uint16)
    px = np.zeros(n + 2, np.uint16)
    py = np.zeros(n + 2, np.uint16)
    cur = np.zeros(R, np.int64)
    total = 0
    viol = 0
    for x in range(n):
        D[x * 16 + 11] = 0
        pos[x] = 0
    for it in range(-1, iters):
        ty = 15
        if it < 0:
            lo = 0
            hi = n - 1
            thr = 1 << 60
            for i in range(n):
                buf[i] = seq[i]
        else:
            rs ^= rs << U(13)
            rs ^= rs >> U(7)
            rs ^= rs << U(17)
            r = I(rs >> U(1))
            rs ^= rs << U(13)
            rs ^= rs >> U(7)
            rs ^= rs << U(17)
            q = I(rs >> U(1))
            x = ((r & 65535) * n) >> 16
            ty = I(tab[(r >> 16) & 255])
            thr = I(temp * LG[(r >> 24) & 1023])
            dr = (r >> 34) & 1
            blk = ((r >> 35) & 7) < 5
            blk2 = ((r >> 38) & 7) < 6
            u = (r >> 41) & 255
            steps = 1 + ((u * u * u * 5) >> 24)
            stats[ty, 0] += 1
            m = 0
            npair = 0
            a = x
            b = x
            if blk:
                while L[U(4 * a)] == L[U(4 * a + 2)] and L[U(4 * a)] != n:
                    a = I(L[U(4 * a)])
                while L[U(4 * b + 1)] == L[U(4 * b + 3)] and L[U(4 * b + 1)] != n:
                    b = I(L[U(4 * b + 1)])
            if ty <= 1 or ty == 7 or ty == 8:
                ch = dr + (0 if ty == 1 else 2)
                y = b if dr else a
                if ty == 8:
                    z = I(L[U(4 * y + dr + (q & 2))])
                    if z == n:
                        continue
                    j = 1 + ((((q >> 2) & 1023) * 300) >> 10)
                    K = key[z] + (16 * j if dr else -16 * j) + 6
                else:
                    y0 = y
                    for k in range(steps):
                        z = I(L[U(4 * y + ch)])
                        if z == n:
                            break
                        y = z
                        if blk2:
                            while L[U(4 * y + dr)] == L[U(4 * y + dr + 2)] and L[U(4 * y + dr)] != n:
                                y = I(L[U(4 * y + dr)])
                    if y == y0:
                        continue
                    z = I(L[U(4 * y + ch)])
                    g = 60
                    if z != n:
                        g = min(g, abs(key[U(z)] - key[U(y)]) >> 4)
                    j = ((q & 1023) * g) >> 10
                    if dr:
                        K = key[U(y)] + 16 * j + 6
                    else:
                        K = key[U(y)] - 16 * j - 10
                z = a
                while True:
                    mv[U(m)] = z
                    nk[U(z)] = K + m
                    mark[U(z)] = it
                    m += 1
                    if z == b:
                        break
                    z = I(L[U(4 * z + 1)])
                if ty == 7:
                    # keep the vessel's own order
                    y = b if dr else a
                    K2 = K + m - 1 if dr else K
                    m0 = m
                    while True:
                        z = I(L[U(4 * y + dr)])
                        if z == n:
                            break
                        g = 1
                        if D[U(z * 16 + 1)] != D[U(y * 16 + 1)]:
                            g = 16 * (((q >> 10) & 31) + 10)
                        if dr:
                            K2 += g
                            if key[U(z)] > K2:
                                break
                        else:
                            K2 -= g
                            if key[U(z)] < K2:
                                break
                        mv[U(m)] = z
                        nk[U(z)] = K2
                        mark[U(z)] = it
                        m += 1
                        y = z
                    if m == m0:
                        continue
            elif ty == 6:
                # shift a head, a tail or the whole of a vessel in time
                g = 16 * (10 + (((q & 1023) * ((q >> 10) & 1023) * 200) >> 20))
                if dr == 0:
                    g = -g
                z = a if dr else b
                if (q >> 20) & 1:
                    while L[U(4 * z + 1 - dr)] != n:
                        z = I(L[U(4 * z + 1 - dr)])
                d2 = dr
                if (q >> 21) & 3 == 0:
                    d2 = 1 - dr
                    z = a if d2 else b
                y = n
                K = 0
                while z != n:
                    if y != n and D[U(z * 16 + 1)] == D[U(y * 16 + 1)]:
                        K += 1 if d2 else -1
                    else:
                        K = key[U(z)] + g + 8
                    mv[U(m)] = z
                    nk[U(z)] = K
                    mark[U(z)] = it
                    m += 1
                    y = z
                    z = I(L[U(4 * z + d2)])
            else:
                ch = 1 if ty == 3 else 3
                y = b
                y1 = b
                for k in range(steps):
                    z = I(L[U(4 * y + ch)])
                    if z == n:
                        break
                    y = z
                    y1 = z
                    if blk2:
                        while L[U(4 * y + 1)] == L[U(4 * y + 3)] and L[U(4 * y + 1)] != n:
                            y = I(L[U(4 * y + 1)])
                if y == b:
                    continue
                px[0] = x
                py[0] = y1
                npair = 1
                if ty >= 4:
                    va = I(D[U(x * 16)])
                    vb = I(D[U(y * 16)])
                    if va == vb:
                        continue
                    t0 = I(D[U(x * 16 + 1)])
                    if ty == 4:
                        z = b if dr else a
                        for k in range(1 + ((((q >> 40) & 15) * ((q >> 44) & 15)) >> 6)):
                            if z != n:
                                z = I(L[U(4 * z + dr)])
                        if z == n:
                            continue
                        t = I(D[U(z * 16 + 1)])
                        if t == t0:
                            continue
                        w = I(first[vb, t])
                        if w == n:
                            continue
                        px[1] = z
                        py[1] = w
                        npair = 2
                    else:
                        md = (q >> 40) & 3
                        for t in range(1, NT + 1):
                            if t == t0:
                                continue
                            z = I(first[va, t])
                            w = I(first[vb, t])
                            if z == n or w == n:
                                continue
                            if md != 0 and key[z] > key[w]:
                                continue
                            if md == 1 and key[w] < key[x]:
                                continue
                            px[npair] = z
                            py[npair] = w
                            npair += 1
                        if npair == 1:
                            continue
                for p in range(npair):
                    c = I(py[p])
                    d = c
                    if p > 0:
                        a = I(px[p])
                        b = a
                        while L[U(4 * a)] == L[U(4 * a + 2)] and L[U(4 * a)] != n:
                            a = I(L[U(4 * a)])
                        while L[U(4 * b + 1)] == L[U(4 * b + 3)] and L[U(4 * b + 1)] != n:
                            b = I(L[U(4 * b + 1)])
                        while L[U(4 * c)] == L[U(4 * c + 2)] and L[U(4 * c)] != n:
                            c = I(L[U(4 * c)])
                    if p > 0 or blk2:
                        while L[U(4 * d + 1)] == L[U(4 * d + 3)] and L[U(4 * d + 1)] != n:
                            d = I(L[U(4 * d + 1)])
                    if key[U(a)] > key[U(c)]:
                        a, c = c, a
                        b, d = d, b
                    sa_ = I(st[U(a)])
                    eb = I(en[U(b)])
                    sc = I(st[U(c)])
                    ed = I(en[U(d)])
                    ky = 2 * sa_ + ed - sc + (q & 31) - 16
                    kx = 2 * ed - (eb - sa_) + ((q >> 5) & 31) - 16
                    ky = max(2 * sa_, min(ky, 2 * eb - 1)) * 16 + 6
                    kx = min(2 * ed - 1, max(kx, 2 * sc)) * 16 + 6
                    z = a
                    while True:
                        mv[U(m)] = z
                        nk[U(z)] = kx
                        kx += 1
                        mark[U(z)] = it
                        m += 1
                        if z == b:
                            break
                        z = I(L[U(4 * z + 1)])
                    z = c
                    while True:
                        mv[U(m)] = z
                        nk[U(z)] = ky
                        ky += 1
                        mark[U(z)] = it
                        m += 1
                        if z == d:
                            break
                        z = I(L[U(4 * z + 1)])
            # filters and precedence dragging
            ok = True
            k = 0
            lo = n
            hi = 0
            while k < m:
                z = I(mv[U(k)])
                k += 1
                K = I(nk[U(z)])
                if (K >> 5) + 6 < D[U(z * 16 + 10)]:
                    ok = False
                    break
                if K > key[U(z)] and (K >> 5) > D[U(z * 16 + 4)] + 50:
                    ok = False
                    break
                for j in range(PR[U(z)], PR[U(z + 1)]):
                    w = I(PR[U(j)])
                    if mark[U(w)] == it:
                        if nk[U(w)] >= K:
                            ok = False
                    elif key[U(w)] >= K:
                        mark[U(w)] = it
                        nk[U(w)] = K - 1
                        mv[U(m)] = w
                        m += 1
                for j in range(SU[U(z)], SU[U(z + 1)]):
                    w = I(SU[U(j)])
                    if mark[U(w)] == it:
                        if nk[U(w)] <= K:
                            ok = False
                    elif key[U(w)] <= K:
                        mark[U(w)] = it
                        nk[U(w)] = K + 1
                        mv[U(m)] = w
                        m += 1
                if not ok:
                    break
                lo = min(lo, I(pos[U(z)]))
                hi = max(hi, I(pos[U(z)]))
            if not ok:
                continue
            for k in range(1, m):
                z = I(mv[U(k)])
                j = k
                while j > 0 and nk[mv[U(j - 1)]] > nk[U(z)]:
                    mv[U(j)] = mv[U(j - 1)]
                    j -= 1
                mv[U(j)] = z
            K = I(nk[mv[0]])
            while lo > 0 and key[seq[U(lo - 1)]] > K:
                lo -= 1
            K2 = I(nk[mv[U(m - 1)]])
            while hi < n - 1 and key[seq[U(hi + 1)]] <= K2:
                hi += 1
            j = lo
            k = 0
            for i in range(lo, hi + 1):
                z = I(seq[U(i)])
                while K < key[U(z)]:
                    buf[U(j)] = mv[U(k)]
                    j += 1
                    k += 1
                    K = I(nk[mv[U(k)]]) if k < m else 1 << 40
                buf[U(j)] = z
                j += I(mark[U(z)] != it)
            while k < m:
                buf[U(j)] = mv[U(k)]
                j += 1
                k += 1
        # ---------------- evaluate
        o = lo * R
        for k in range(R):
            cur[k] = S[U(o + k)]
        delta = 0
        hor = hi
        neg = hi
        chg = 0
        i = lo
        ok = True
        thm = thr + margin
        while True:
            x = I(buf[U(i)])
            o = x * 16
            v = U(D[o])
            t = I(D[o + 1])
            sv = cur[v]
            s = max((sv & 65535) + tr[U(((sv >> 10) & 16320) + t)], cur[U(t)] & 65535)
            xf = D[o + 8]
            if xf:
                for j in range(XP[x], XP[x + 1]):
                    w = I(XP[U(j)])
                    s = max(s, I(ne[U(w)]) if pos[U(w)] >= lo else I(en[U(w)]))
            s = max(s, I(nxt[U(x * H + min(s, H - 1))]))
            e = s + D[o + 2]
            ne[x] = e
            sv = ((sv >> 36) << 36) + addc[x]
            cur[v] = sv + e
            cur[U(t)] = e
            ov = (max(sv >> 44, 0) + 3) >> 2
            c = s * D[o + 3] + (max(s - D[o + 4], 0) + ov) * D[o + 7]
            c += I(((sv >> 36) & 255) == 0) * (e + D[o + 6]) * D[o + 5]
            delta += c - oc[x]
            df = s - D[o + 9]
            chg |= df
            hor = max(hor, max(D[o + 12], D[o + 13]) * I((df != 0) | (i <= hi)))
            neg = max(neg, max(D[o + 14], D[o + 15]) & (df >> 63))
            if xf:
                if df != 0:
                    for j in range(XS[x], XS[x + 1]):
                        w = I(XS[U(j)])
                        hor = max(hor, I(pos[U(w)]))
                        if df < 0 and st[U(w)] == en[x]:
                            neg = max(neg, I(pos[U(w)]))
            if i >= hi:
                if delta > (thr if i >= neg else thm):
                    ok = False
                    break
                if i >= hor or i == n - 1:
                    break
                buf[U(i + 1)] = seq[U(i + 1)]
            i += 1
        stats[ty, 1] += 1
        stats[ty, 2] += i - lo + 1
        if (not ok) or delta > thr or (chg == 0 and it >= 0):
            continue
        stats[ty, 3] += 1
        stats[ty, 4] += min(abs(delta), 3000)
        # ---------------- accept
        hi = i
        l0 = lo
        for i in range(l0, hi + 1):
            x = I(buf[U(i)])
            e = I(ne[x])
            s = e - D[x * 16 + 2]
            en[x] = e
            st[x] = s
            D[x * 16 + 9] = s
            K = (s + e) * 16
            key[x] = K
            j = i
            while j > 0 and key[seq[U(j - 1)]] > K:
                seq[U(j)] = seq[U(j - 1)]
                j -= 1
            seq[U(j)] = x
            lo = min(lo, j)
        while hi < n - 1 and key[seq[U(hi + 1)]] < key[seq[U(hi)]]:
            hi += 1
            x = I(seq[U(hi)])
            K = I(key[x])
            j = hi
            while j > 0 and key[seq[U(j - 1)]] > K:
                seq[U(j)] = seq[U(j - 1)]
                j -= 1
            seq[U(j)] = x
            lo = min(lo, j)
        for i in range(lo, hi + 1):
            x = I(seq[U(i)])
            pos[x] = i
            o = x * 16
            v = I(D[o])
            t = I(D[o + 1])
            o1 = i * R
            o2 = o1 + R
            sv = S[U(o1 + v)]
            tv = S[U(o1 + t)]
            for k in range(R):
                S[U(o2 + k)] = S[U(o1 + k)]
            a = (sv >> 24) & 4095
            b = (tv >> 24) & 4095
            ra = (sv & 65535) + tr[U(((sv >> 10) & 16320) + t)]
            rb = tv & 65535
            mx = max(max(ra, rb), D[o + 10] + 1)
            L[4 * x] = a
            L[4 * x + 2] = b
            L[4 * a + 1] = x
            L[4 * b + 3] = x
            D[a * 16 + 12] = i
            D[b * 16 + 13] = i
            D[a * 16 + 14] = i * I(ra >= mx)
            D[b * 16 + 15] = i * I(rb >= mx)
            s = I(st[x])
            e = I(en[x])
            sv = ((sv >> 36) << 36) + addc[x] + e
            tv = (((tv >> 36) - 1) << 36) + (x << 24) + e
            S[U(o2 + v)] = sv
            S[U(o2 + t)] = tv
            ov = ((max(sv >> 44, 0) + 3) >> 2) + max(s - D[o + 4], 0)
            c = s * D[o + 3] + ov * D[o + 7]
            if ((sv >> 36) & 255) == 0:
                c += (e + D[o + 6]) * D[o + 5]
                L[4 * x + 1] = n
                D[o + 12] = 0
                D[o + 14] = 0
            if (tv >> 36) == 0:
                L[4 * x + 3] = n
                D[o + 13] = 0
                D[o + 15] = 0
            total += c - oc[x]
            oc[x] = c
            viol += ov - D[o + 11]
            D[o + 11] = ov
        if viol == 0 and total < info[0]:
            info[0] = total
            for k in range(n):
                best[k] = st[k]
    info[1] = total
    info[2] = viol


@njit
def adapt(D, n, up, down, floor):
    for x in range(n):
        p = D[x * 16 + 7]
        if D[x * 16 + 11] > 0:
            D[x * 16 + 7] = min(200000, int(p * up) + 1)
        else:
            D[x * 16 + 7] = max(floor, int(p * down))


@njit
def make_next(D, n, H, closed):
    nxt = np.zeros(n * H, np.int16)
    for x in range(n):
        t = D[x * 16 + 1]
        d = D[x * 16 + 2]
        free = 100000
        nx = H - 1
        for s in range(H - 1, -1, -1):
            if closed[t, s]:
                free = 0
            else:
                free += 1
            if free >= d and s >= D[x * 16 + 10]:
                nx = s
            nxt[x * H + s] = nx
    return nxt


def csr(ls):
    n = len(ls)
    head = [n + 1]
    body = []
    for l in ls:
        body += l
        head.append(n + 1 + len(body))
    return np.array(head + body, np.int32)


def mktab(w):
    c = np.cumsum(np.array(w, float))
    return np.searchsorted(c / c[-1], (np.arange(256) + 0.5) / 256).astype(np.uint8)


class Model:
    def __init__(self, ins):
        ops = ins['operations']
        ves = ins['vessels']
        T = ins['travel']
        self.ops = ops
        n = self.n = len(ops)
        NT = self.NT = len(T) - 1
        R = self.R = (NT + 1 + len(ves) + 3) // 4 * 4
        vi = {v['id']: k for k, v in enumerate(ves)}
        oi = {o['id']: k for k, o in enumerate(ops)}
        D = np.zeros((n + 1, 16), np.int32)
        self.addc = np.zeros(n + 1, np.int64)
        self.tr = np.zeros(64 * 64, np.int32)
        for a in range(NT + 1):
            for b in range(NT + 1):
                self.tr[a * 64 + b] = T[a][b]
        S = [n << 24] * R
        for k, v in enumerate(ves):
            S[NT + 1 + k] += v['arrival'] + ((v['through_cargo'] - v['capacity']) << 44)
        self.first = np.full((R, NT + 1), n, np.int32)
        for x, o in enumerate(ops):
            v = ves[vi[o['vessel']]]
            k = NT + 1 + vi[o['vessel']]
            t = o['terminal']
            d = o['duration']
            D[x, :8] = (k, t, d, d * v['priority'],
                        min(o['latest_start'], v['latest_departure'] - d - T[t][0]),
                        ins['departure_weight'] * v['priority'], T[t][0], 300)
            D[x, 10] = max(o['earliest_start'], v['arrival'] + T[0][t])
            self.addc[x] = (o['containers'] << 44) - (1 << 36) + (x << 24) + (t << 16)
            S[k] += (1 << 36) + (max(0, -o['containers']) << 44)
            S[t] += 1 << 36
            self.first[k, t] = x
        self.S = np.zeros((n + 1) * R, np.int64)
        self.S[:R] = S
        pr = [[] for _ in ops]
        su = [[] for _ in ops]
        xp = [[] for _ in ops]
        xs = [[] for _ in ops]
        for p, q in ins['precedences']:
            p = oi[p]
            q = oi[q]
            pr[q].append(p)
            su[p].append(q)
            if D[p, 0] != D[q, 0]:
                xp[q].append(p)
                xs[p].append(q)
                D[p, 8] = D[q, 8] = 1
        self.pr, self.su = pr, su
        self.lists = (csr(pr), csr(su), csr(xp), csr(xs))
        H = int(D[:, 10].max())
        for t in ins['terminals']:
            for a, b in t['closures']:
                H = max(H, b)
        H = self.H = H + 2
        closed = np.zeros((NT + 1, H), np.uint8)
        for t in ins['terminals']:
            for a, b in t['closures']:
                closed[t['id'], max(a, 0):b] = 1
        self.D2 = D
        self.D = D.reshape(-1)
        self.nxt = make_next(self.D, n, H, closed)
        self.best = np.zeros(n, np.int32)
        self.info = np.array([1 << 60, 0, 0, 0, n, 0, 8, 0, 0, 0, 0, 0], np.int64)
        self.stats = np.zeros((16, 5), np.int64)

    def order(self, k):
        deg = [len(p) for p in self.pr]
        h = [(k[x], x) for x in range(self.n) if not deg[x]]
        heapq.heapify(h)
        out = []
        while h:
            x = heapq.heappop(h)[1]
            out.append(x)
            for y in self.su[x]:
                deg[y] -= 1
                if not deg[y]:
                    heapq.heappush(h, (k[y], y))
        return np.array(out, np.uint16)

    def step(self, seq, tab, iters, temp, margin):
        sa(seq, self.D, self.addc, self.S, self.nxt, self.H, self.tr, *self.lists,
           self.first, self.R, self.NT, tab, LOG, iters, float(temp), margin,
           random.getrandbits(60), self.best, self.info, self.stats)

    def solution(self, st):
        return {'operations': [{'id': o['id'], 'start': int(s)} for o, s in zip(self.ops, st)]}


def solve_old(instance, tools, time_limit_s):
    t00 = time.perf_counter()
    M = Model(instance)
    n = M.n
    D = M.D2
    tab = mktab([20, 16, 16, 12, 10, 5, 5, 10, 6])
    bc = 1 << 60
    bs = None
    runs = [(0.4, 4000, 100, 5000), (0.1, 4000, 100, 5000), (0.1, 10000, 300, 5000),
            (0.1, 1500, 100, 5000), (0.1, 4000, 400, 5000), (0.1, 4000, 100, 1500)]
    budget = time_limit_s - 0.06 - (time.perf_counter() - t00)
    for ri, (fr, T0, T1, mg) in enumerate(runs):
        t0 = time.perf_counter()
        dur = budget * fr / 0.9
        D[:, 7] = 300
        M.info[0] = 1 << 60
        seq = M.order((D[:, 4] + D[:, 10]).tolist())
        trace = []
        while True:
            f = (time.perf_counter() - t0) / dur
            if f >= 1:
                break
            temp = T0 * (T1 / T0) ** f
            M.step(seq, tab, 8000 if ri == 0 else 3000, temp, mg)
            adapt(M.D, n, 1.1, 0.98, 300)
            if ri == 0 and f * 20 >= len(trace):
                trace.append((int(temp), int(M.info[1]) // 1000, int(M.info[2]), int(D[:, 7].max())))
        print(runs[ri], M.info.tolist())
        if ri == 0:
            print(trace)
            print(M.stats[:9].tolist())
        if M.info[0] < bc:
            bc = int(M.info[0])
            bs = M.best.copy()
    if bs is None:
        bs = D[:n, 9]
    print('cross', int(D[:, 8].sum()))
    for v, ve in enumerate(instance['vessels']):
        l = sorted((int(bs[x]), x) for x in range(n) if D[x, 0] == v + M.NT + 1)
        print('p%d a%d:' % (ve['priority'], ve['arrival']),
              ' '.join('%s%d+%d%s' % (chr(64 + D[x, 1]), s, D[x, 2],
                                      '*' if M.ops[x]['earliest_start'] > ve['arrival'] else '')
                       for s, x in l))
    return M.solution(bs)


from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, register_model, models

ir = cgutils.ir
i16 = ir.IntType(16)
i32 = ir.IntType(32)
V16 = ir.VectorType(i16, 16)
V32 = ir.VectorType(i32, 8)


class VecT(types.Type):
    def __init__(self):
        super().__init__(name='Vec16')


vec = VecT()


@register_model(VecT)
class VecM(models.PrimitiveModel):
    def __init__(self, dmm, fe_type):
        super().__init__(dmm, fe_type, V16)


def _splat(b, x, ty):
    z = ir.Constant(ty, [0] * ty.count)
    v = b.insert_element(z, x, ir.Constant(i32, 0))
    return b.shuffle_vector(v, z, ir.Constant(ir.VectorType(i32, ty.count), [0] * ty.count))


def _ptr(c, b, sig, a):
    d = c.make_array(sig.args[0])(c, b, a[0]).data
    return b.bitcast(b.gep(d, [a[1]]), V16.as_pointer())


def _max(b, x, y):
    return b.select(b.icmp_signed('>', x, y), x, y)


@intrinsic
def vld(tc, arr, i):
    def g(c, b, sig, a):
        return b.load(_ptr(c, b, sig, a), align=2)
    return vec(arr, types.int64), g


@intrinsic
def vst(tc, arr, i, v):
    def g(c, b, sig, a):
        b.store(a[2], _ptr(c, b, sig, a), align=2)
        return c.get_dummy_value()
    return types.void(arr, types.int64, vec), g


@intrinsic
def bc(tc, x):
    def g(c, b, sig, a):
        return b.bitcast(_splat(b, a[0], V32), V16)
    return vec(types.int32), g


@intrinsic
def bc16(tc, x):
    def g(c, b, sig, a):
        return _splat(b, b.trunc(a[0], i16), V16)
    return vec(types.int64), g


@intrinsic
def vadd(tc, x, y):
    def g(c, b, sig, a):
        return b.add(a[0], a[1])
    return vec(vec, vec), g


@intrinsic
def vmax(tc, x, y):
    def g(c, b, sig, a):
        return _max(b, a[0], a[1])
    return vec(vec, vec), g


@intrinsic
def vpush(tc, s, x, y):
    def g(c, b, sig, a):
        m = b.sext(b.icmp_signed('>', a[0], a[1]), V16)
        return _max(b, a[0], b.and_(m, a[2]))
    return vec(vec, vec, vec), g


@intrinsic
def vlate(tc, acc, s, l):
    def g(c, b, sig, a):
        ft = ir.FunctionType(V16, [V16, V16])
        f1 = cgutils.get_or_insert_function(b.module, ft, 'llvm.usub.sat.v16i16')
        f2 = cgutils.get_or_insert_function(b.module, ft, 'llvm.sadd.sat.v16i16')
        return b.call(f2, [a[0], b.call(f1, [a[1], a[2]])])
    return vec(vec, vec, vec), g


@intrinsic
def vsel(tc, lo, hi, x, y):
    def g(c, b, sig, a):
        io = b.sub(ir.Constant(V16, list(range(16))), _splat(b, b.trunc(a[0], i16), V16))
        m = b.icmp_unsigned('<', io, _splat(b, b.trunc(b.sub(a[1], a[0]), i16), V16))
        return b.select(m, a[2], a[3])
    return vec(types.int64, types.int64, vec, vec), g


@intrinsic
def veq(tc, k, x, y):
    def g(c, b, sig, a):
        m = b.icmp_signed('==', ir.Constant(V16, list(range(16))), _splat(b, b.trunc(a[0], i16), V16))
        return b.select(m, a[1], a[2])
    return vec(types.int64, vec, vec), g


@intrinsic
def vbits(tc, v, m, x):
    def g(c, b, sig, a):
        e = b.icmp_signed('==', b.and_(a[0], a[1]), a[2])
        return b.zext(b.bitcast(e, i16), ir.IntType(64))
    return types.int64(vec, vec, vec), g


@intrinsic
def ctz(tc, x):
    def g(c, b, sig, a):
        return b.cttz(a[0], ir.Constant(ir.IntType(1), 0))
    return types.int64(types.uint64), g


def _mac(b, a, odd):
    m = ir.Constant(V32, [32767] * 8)
    v = b.bitcast(a[1], V32)
    if odd:
        v = b.lshr(v, ir.Constant(V32, [16] * 8))
    p = b.mul(b.and_(v, m), b.and_(b.bitcast(a[2], V32), m))
    return b.bitcast(b.add(b.bitcast(a[0], V32), p), V16)


@intrinsic
def mace(tc, acc, v, w):
    def g(c, b, sig, a):
        return _mac(b, a, False)
    return vec(vec, vec, vec), g


@intrinsic
def maco(tc, acc, v, w):
    def g(c, b, sig, a):
        return _mac(b, a, True)
    return vec(vec, vec, vec), g


@njit(inline='always')
def rnd(s):
    s ^= s << U(13)
    s ^= s >> U(7)
    s ^= s << U(17)
    return s


@njit(error_model='numpy')
def lns(seq, D, P, NC, trd, prec, mate, cont, VI, NT, R, nxt, H, tab, LG,
        iters, temp, noise, pen, maxc, seed, best, info, stats):
    # VI[v]: arrival, departure weight, departure floor, free capacity
    n = len(seq)
    rs = U(seed) * U(2685821657736338717) + U(88172645463325252)
    w = np.zeros(n + 100, np.uint16)
    wc = np.zeros(n + 100, np.uint16)
    code = np.zeros(n, np.uint16)
    o_force = info[5]
    o_size = info[6]
    o_abort = info[7]
    o_order = info[8]
    o_hold = info[9]
    o_trunc = info[10]
    o_split = info[11]
    st = np.full(n, -1, np.int32)
    ns = np.zeros(n, np.int32)
    key = np.zeros(n, np.int32)
    wk = np.zeros(n, np.int32)
    pos = np.zeros(n, np.int32)
    mark = np.full(n, -5, np.int32)
    done = np.full(n, -5, np.int32)
    rmk = np.full(R, -5, np.int32)
    miss = np.zeros(R, np.int32)
    dep = np.zeros(R, np.int32)
    fl = np.zeros(R, np.int32)
    SN = np.zeros((n // 4 + 2) * R, np.int32)
    pc = np.zeros(n + 1, np.int64)
    pl = np.zeros(n + 1, np.int64)
    cur = np.zeros(R, np.int32)
    lt = np.zeros(R, np.uint16)
    X = np.zeros(R * 16, np.int16)
    o32 = np.zeros(16, np.int32)
    o16 = np.zeros(32, np.int16)
    rem = np.zeros(n + 1, np.uint16)
    rk = np.zeros(n + 1, np.int64)
    cl = np.zeros(n + 2, np.uint16)
    vl = np.zeros(n + 2, np.uint16)
    cand = np.zeros(n + 2, np.uint16)
    ov = np.zeros(n, np.uint8)
    ot = np.zeros(n, np.uint8)
    for x in range(n):
        ov[x] = D[x * 16]
        ot[x] = D[x * 16 + 1]
        code[x] = D[x * 16] * 256 + D[x * 16 + 1]
    for v in range(NT + 1, R):
        SN[v] = VI[v, 0]
        fl[v] = VI[v, 2]
    total = 0
    late = 0
    for it in range(-1, iters):
        ty = 15
        valid = 0
        fm = 0
        om = 0
        newc = 0
        if it < 0:
            for i in range(n):
                w[i] = seq[i]
        else:
            rs = rnd(rs)
            r = I(rs >> U(1))
            rs = rnd(rs)
            q = I(rs >> U(1))
            c0 = info[3] + (((r & 65535) * (info[4] - info[3])) >> 16)
            x = I(seq[c0])
            ty = I(tab[(r >> 16) & 255])
            lim = total + pen * late + I(temp * LG[(r >> 24) & 1023])
            fm = (r >> 34) & 1
            om = (r >> 35) & 3
            u = (((r >> 40) & 255) * o_size) >> 3
            if o_order:
                om |= 1
            force = ((r >> 48) & 15) < o_force
            hold = ((r >> 52) & 15) < o_hold
            nosp = ((r >> 56) & 15) < o_split
            shift = 0
            mc = maxc
            mark[x] = it
            va = I(ov[x])
            if ty == 0:
                k = 3 + ((u * 6) >> 8)
                for i in range(max(0, c0 - k // 2), min(n, c0 + k - k // 2)):
                    mark[seq[i]] = it
            elif ty == 1 or ty == 2 or ty == 5:
                vb = va
                if ty != 1:
                    j = c0 + (q & 31) - 16
                    vb = I(ov[seq[max(0, min(n - 1, j))]])
                a = 0
                b = n
                if ty == 2:
                    k = (NT * (8 + (u >> 3))) >> 3
                    a = max(0, c0 - k)
                    b = min(n, c0 + k + 1)
                else:
                    shift = ((q >> 5) & 255) - 128
                    mc = 16
                for i in range(a, b):
                    y = I(seq[U(i)])
                    mark[y] = it if (ov[y] == va) | (ov[y] == vb) else mark[y]
            elif ty == 3:
                ta = I(ot[x])
                tb = ta
                if q & 1:
                    tb = 1 + ((((q >> 1) & 255) * NT) >> 8)
                k = (NT * (8 + (u >> 4))) >> 3
                for i in range(max(0, c0 - k), min(n, c0 + k + 1)):
                    y = I(seq[U(i)])
                    mark[y] = it if (ot[y] == ta) | (ot[y] == tb) else mark[y]
            elif ty == 4:
                k = 1 + ((u * 6) >> 8)
                rmk[va] = it
                rmk[ot[x]] = it
                for j in range(40):
                    rs = rnd(rs)
                    i = c0 + (((I(rs >> U(40)) & 1023) * (6 * NT + 1)) >> 10) - 3 * NT
                    if i < 0 or i >= n:
                        continue
                    y = I(seq[U(i)])
                    if mark[y] != it and (rmk[ov[y]] == it or rmk[ot[y]] == it):
                        mark[y] = it
                        rmk[ov[y]] = it
                        rmk[ot[y]] = it
                        k -= 1
                        if k == 0:
                            break
            else:
                ta = I(ot[x])
                k = (NT * (8 + (u >> 4))) >> 3
                for i in range(max(0, c0 - 2 * k), min(n, c0 + 2 * k + 1)):
                    y = I(seq[U(i)])
                    if ov[y] == va or (ot[y] == ta and abs(i - c0) <= k):
                        mark[y] = it
            if (q >> 16) & 3:
                for i in range(max(0, c0 - 5 * NT), min(n, c0 + 5 * NT)):
                    y = I(seq[U(i)])
                    if mark[y] == it:
                        z = I(mate[y])
                        if z >= 0 and abs(key[z] - key[y]) <= D[y * 16 + 2] + D[z * 16 + 2]:
                            mark[z] = it
            ln = 0
            m = 0
            for i in range(n):
                y = I(seq[U(i)])
                f = I(mark[y] == it)
                w[U(ln)] = y
                wc[U(ln)] = code[y]
                rem[U(m)] = y
                ln += 1 - f
                m += f
            valid = I(pos[rem[0]])
            rest = 0
            for k in range(m):
                y = I(rem[k])
                v = I(ov[y])
                miss[v] += 1
                P[y * 16 + 12] = P[y * 16 + 3]
                if fm:
                    fl[v] = max(VI[v, 2], dep[v] - ((q >> 20) & 31) + ((shift if v == va else -shift) >> 2))
                rest += D[y * 16 + 3] * max(D[y * 16 + 10], st[y] - 20)
                rs = rnd(rs)
                K = I(rs >> U(40)) & 255
                if om == 1:
                    K = (K >> 2) + key[y]
                elif om == 2:
                    K += ((v * 40503 * ((q >> 26) & 65535)) & 65280) << 2
                elif om == 3:
                    K -= 4 * D[y * 16 + 3] + VI[v, 1]
                j = k
                while j > 0 and rk[j - 1] > K:
                    rk[j] = rk[j - 1]
                    rem[j] = rem[j - 1]
                    j -= 1
                rk[j] = K
                rem[j] = y
            ok = True
            work = 0
            for kk in range(m):
                x = I(rem[kk])
                if done[x] == it:
                    continue
                rs = rnd(rs)
                r = I(rs >> U(1))
                x2 = x
                z = I(mate[x])
                if z >= 0 and mark[z] == it and done[z] != it:
                    gap = abs(key[z] - key[x]) - D[x * 16 + 2] - D[z * 16 + 2]
                    if (r & 15) < (13 if gap <= 0 else 5):
                        a = x
                        b = z
                        if cont[a] > cont[b]:
                            a, b = b, a
                        if prec[b * n + a] == 0 and (gap <= 0 or (
                                D[b * 16 + 10] < st[a] + 50 and D[a * 16 + 4] + 50 > st[b])):
                            x = a
                            x2 = b
                vs = I(ov[x])
                ts = I(ot[x])
                done[x] = it
                done[x2] = it
                dis = max(0, -cont[x])
                ld = max(0, cont[x])
                miss[vs] -= 1
                rest -= D[x * 16 + 3] * max(D[x * 16 + 10], st[x] - 20)
                nb = 1
                if x2 != x:
                    nb = 2
                    dis += max(0, -cont[x2])
                    ld += max(0, cont[x2])
                    miss[vs] -= 1
                    rest -= D[x2 * 16 + 3] * max(D[x2 * 16 + 10], st[x2] - 20)
                if miss[vs] == 0:
                    fl[vs] = VI[vs, 2]
                a = 0
                b = 0
                for i in range(0, ln, 64):
                    m1 = 0
                    m2 = 0
                    for j in range(4):
                        cv = vld(wc, i + 16 * j)
                        m1 |= vbits(cv, bc16(65280), bc16(vs << 8)) << (16 * j)
                        m2 |= vbits(cv, bc16(255), bc16(ts)) << (16 * j)
                    bits = U(m1 | m2)
                    if ln - i < 64:
                        bits &= (U(1) << U(ln - i)) - U(1)
                    while bits != U(0):
                        j = ctz(bits)
                        bits &= bits - U(1)
                        cl[U(a)] = i + j
                        vl[U(b)] = i + j
                        a += 1
                        b += (m1 >> j) & 1
                Ld = 0
                for j in range(b):
                    Ld += max(0, -cont[w[vl[U(j)]]])
                free = VI[vs, 3]
                A = 0
                B = ln
                for j in range(b):
                    i = I(vl[U(j)])
                    y = I(w[i])
                    f1 = (Ld + ld > free) | ((prec[U(y * n + x)] | prec[U(y * n + x2)]) != 0)
                    A = i + 1 if f1 else A
                    Ld += cont[y]
                    f2 = (Ld + dis > free) | ((prec[U(x * n + y)] | prec[U(x2 * n + y)]) != 0)
                    B = min(B, i if f2 else ln)
                if A > B:
                    ok = False
                    break
                klo = 2 * D[x * 16 + 10] - 20
                khi = 2 * D[x * 16 + 4] + 100
                tg = key[x] + shift
                nc = 0
                ce = 0
                co = 0
                kx = I(key[x])
                pk = 0
                pcode = 0
                for j in range(a):
                    i = I(cl[U(j)])
                    K = I(wk[w[i]])
                    if i >= B or (K > khi and i >= A):
                        B = min(B, i)
                        break
                    f = I((i >= A) & (K >= klo))
                    if nosp:
                        dy = I(D[I(w[i]) * 16 + 2])
                        f &= I((wc[i] != pcode) | (K - dy > pk) | ((K > kx) & (pk < kx + 25)))
                        pk = K + dy
                        pcode = I(wc[i])
                    co += f & I(K < kx)
                    cand[U(nc)] = i
                    nc += f
                    ce += f & I(K < tg)
                cand[U(nc)] = B
                nc += 1
                cs = 0
                if nc > mc:
                    cs = max(0, min(nc - mc, ce - (mc >> 1) + ((r >> 4) & 3) - 1))
                    nc = mc
                p0 = min(valid, I(cand[cs])) & ~3
                o = (p0 >> 2) * R
                for v in range(R):
                    K = I(SN[U(o + v)])
                    vst(X, v * 16, bc16(K))
                    lt[v] = K >> 16
                ae = bc16(0)
                ao = bc16(0)
                al = bc16(0)
                s1 = bc16(0)
                s2 = bc16(0)
                i = p0
                k0 = 0
                eo = 3
                stop = ln
                kcut = 1 << 30
                if ln + nb < n:
                    if hold:
                        eo = 12
                    if o_trunc:
                        j = I(cand[cs + nc - 1]) + o_trunc
                        if j + 10 < ln:
                            stop = j
                            kcut = (wk[w[j]] >> 1) + 12
                work += stop - p0 + 60
                for k in range(nc + 1):
                    end = I(cand[U(cs + k)]) if k < nc else stop
                    while i < end:
                        y = I(w[U(i)])
                        i += 1
                        o = y * 16
                        v = I(ov[y])
                        t = I(ot[y])
                        tv = bc(trd[I(lt[v]) * 64 + t])
                        if v == vs:
                            tv = vsel(k0, k, bc(trd[ts * 64 + t]), tv)
                            k0 = k
                        lt[v] = t
                        sv = vmax(vadd(vld(X, v * 16), tv), vmax(vld(X, t * 16), bc(P[U(o + eo)])))
                        sv = vpush(sv, bc(P[o + 4]), bc(P[o + 5]))
                        sv = vpush(sv, bc(P[o + 6]), bc(P[o + 7]))
                        if NC > 2:
                            sv = vpush(sv, bc(P[o + 8]), bc(P[o + 9]))
                            sv = vpush(sv, bc(P[o + 10]), bc(P[o + 11]))
                        ev = vadd(sv, bc(P[o]))
                        vst(X, v * 16, ev)
                        vst(X, t * 16, ev)
                        wv = bc(P[o + 1])
                        ae = mace(ae, sv, wv)
                        ao = maco(ao, sv, wv)
                        al = vlate(al, sv, bc(P[o + 2]))
                    if k < nc:
                        xv = vld(X, vs * 16)
                        xt = vld(X, ts * 16)
                        o = x * 16
                        sv = vmax(vadd(xv, bc(trd[I(lt[vs]) * 64 + ts])), vmax(xt, bc(P[o + 3])))
                        sv = vpush(sv, bc(P[o + 4]), bc(P[o + 5]))
                        sv = vpush(sv, bc(P[o + 6]), bc(P[o + 7]))
                        if NC > 2:
                            sv = vpush(sv, bc(P[o + 8]), bc(P[o + 9]))
                            sv = vpush(sv, bc(P[o + 10]), bc(P[o + 11]))
                        s1 = veq(k, sv, s1)
                        ev = vadd(sv, bc(P[o]))
                        if nb == 2:
                            o = x2 * 16
                            sv = vmax(ev, bc(P[o + 3]))
                            sv = vpush(sv, bc(P[o + 4]), bc(P[o + 5]))
                            sv = vpush(sv, bc(P[o + 6]), bc(P[o + 7]))
                            if NC > 2:
                                sv = vpush(sv, bc(P[o + 8]), bc(P[o + 9]))
                                sv = vpush(sv, bc(P[o + 10]), bc(P[o + 11]))
                            s2 = veq(k, sv, s2)
                            ev = vadd(sv, bc(P[o]))
                        vst(X, vs * 16, veq(k, ev, xv))
                        vst(X, ts * 16, veq(k, ev, xt))
                wv = bc(P[x * 16 + 1])
                ae = mace(ae, s1, wv)
                ao = maco(ao, s1, wv)
                al = vlate(al, s1, bc(P[x * 16 + 2]))
                if nb == 2:
                    wv = bc(P[x2 * 16 + 1])
                    ae = mace(ae, s2, wv)
                    ao = maco(ao, s2, wv)
                    al = vlate(al, s2, bc(P[x2 * 16 + 2]))
                for v in range(NT + 1, R):
                    tv = bc(trd[I(lt[U(v)]) * 64])
                    if v == vs:
                        tv = vsel(k0, nc, bc(trd[ts * 64]), tv)
                    K = I(dep[U(v)])
                    K = K if (K > kcut) & (v != vs) else I(fl[U(v)])
                    sv = vmax(vadd(vld(X, v * 16), tv), bc16(K))
                    wv = bc(VI[U(v), 1])
                    ae = mace(ae, sv, wv)
                    ao = maco(ao, sv, wv)
                vst(o32, 0, ae)
                vst(o32, 8, ao)
                vst(o16, 0, al)
                vst(o16, 16, s1)
                bb = 1 << 62
                nz = noise if ln + nb < n else 1.0
                j = (r >> 8) & 1023
                ban = co - cs if (force and kk == 0) else -1
                for k in range(nc):
                    c = o32[((k & 1) << 3) + (k >> 1)] + pen * o16[k] + I(nz * LG[U(1024 + j + k)])
                    c += 30000 * I(k == ban)
                    bb = min(bb, c * 16 + k)
                k = bb & 15
                newc = o32[((k & 1) << 3) + (k >> 1)] + pen * (o16[k] + pl[p0]) + pc[p0]
                if stop == ln and newc + rest + o_abort * (n - ln - nb) > lim:
                    ok = False
                    break
                K = 2 * o16[16 + k] + D[x * 16 + 2]
                if nb == 2:
                    K += D[x2 * 16 + 2]
                p = I(cand[cs + k])
                while p > 0:
                    y = I(w[U(p - 1)])
                    if (ov[y] == vs) | (ot[y] == ts) | (wk[y] <= K):
                        break
                    p -= 1
                i = p + ((ln - p) & ~15)
                while i >= p:
                    vst(w, i + nb, vld(w, i))
                    vst(wc, i + nb, vld(wc, i))
                    i -= 16
                wc[p] = code[x]
                wc[p + nb - 1] = code[x]
                w[p] = x
                w[p + nb - 1] = x2
                wk[x] = K
                wk[x2] = K
                ln += nb
                valid = min(valid, p)
            for k in range(m):
                y = I(rem[k])
                v = I(ov[y])
                miss[v] = 0
                fl[v] = VI[v, 2]
                wk[y] = key[y]
                P[y * 16 + 12] = max(D[y * 16 + 10], st[y] - 10) * 65537
            if not ok:
                continue
        # ---------------- accept
        p0 = valid & ~3
        o = (p0 >> 2) * R
        for v in range(R):
            cur[v] = SN[U(o + v)]
        chg = 0
        for i in range(p0, n):
            y = I(w[U(i)])
            v = I(ov[y])
            t = I(ot[y])
            K = I(cur[v])
            s = max((K & 65535) + (trd[U((K >> 16) * 64 + t)] & 65535), cur[t] & 65535)
            s = max(s, I(nxt[U(y * H + min(s, H - 1))]))
            ns[y] = s
            chg |= s - st[y]
            K = s + D[y * 16 + 2] + (t << 16)
            cur[v] = K
            cur[t] = K
        if chg == 0:
            continue
        lo = p0
        for i in range(p0, n):
            y = I(w[U(i)])
            st[y] = ns[y]
            P[y * 16 + 12] = max(D[y * 16 + 10], st[y] - 10) * 65537
            K = 2 * ns[y] + D[y * 16 + 2]
            key[y] = K
            wk[y] = K
            j = i
            while j > 0 and key[seq[U(j - 1)]] > K:
                seq[U(j)] = seq[U(j - 1)]
                j -= 1
            seq[U(j)] = y
            lo = min(lo, j)
        total = 0
        for v in range(NT + 1, R):
            K = I(cur[v])
            dep[v] = (K & 65535) + (trd[(K >> 16) * 64] & 65535)
            total += dep[v] * VI[v, 1]
        lo &= ~3
        o = (lo >> 2) * R
        for v in range(R):
            cur[v] = SN[U(o + v)]
        for i in range(lo, n):
            y = I(seq[U(i)])
            pos[y] = i
            s = I(st[y])
            K = s + D[y * 16 + 2] + (I(ot[y]) << 16)
            cur[ov[y]] = K
            cur[ot[y]] = K
            pc[U(i + 1)] = pc[U(i)] + s * D[y * 16 + 3]
            pl[U(i + 1)] = pl[U(i)] + max(0, s - D[y * 16 + 4])
            if (i & 3) == 3:
                o = ((i + 1) >> 2) * R
                for v in range(R):
                    SN[U(o + v)] = cur[v]
        total += pc[n]
        late = pl[n]
        if late == 0 and total < info[0]:
            info[0] = total
            for k in range(n):
                best[k] = st[k]
    info[1] = total
    info[2] = late


LG2 = np.concatenate([LOG, np.log(np.random.RandomState(1).permutation(LOG)), np.zeros(32)])


class Big(Model):
    def __init__(self, ins):
        Model.__init__(self, ins)
        n = self.n
        NT = self.NT
        D = self.D2
        ves = ins['vessels']
        self.R2 = NT + 1 + len(ves)
        cl = {}
        for t in ins['terminals']:
            l = []
            for a, b in sorted(t['closures']):
                if b <= a:
                    continue
                if l and a <= l[-1][1]:
                    l[-1][1] = max(l[-1][1], b)
                else:
                    l.append([a, b])
            cl[t['id']] = l
        self.NC = max(len(l) for l in cl.values())
        self.ok = self.NC <= 4 and not D[:, 8].any() and self.R2 < 256
        if not self.ok:
            return
        VI = self.VI = np.zeros((self.R2, 4), np.int32)
        for k, v in enumerate(ves):
            VI[NT + 1 + k] = (v['arrival'], ins['departure_weight'] * v['priority'], 0,
                              v['capacity'] - v['through_cargo'])
        P = np.zeros((n, 16, 2), np.int16)
        self.cont = np.array([o['containers'] for o in self.ops], np.int64)
        self.mate = np.full(n, -1, np.int32)
        seen = {}
        rows = []
        self.Dl = D.tolist()
        for x in range(n):
            d = self.Dl[x]
            row = [d[2], d[3], max(0, min(d[4], 30000)), d[10]]
            for a, b in cl[d[1]]:
                row += [a - d[2], b]
            rows.append(row + [0] * (16 - len(row)))
            VI[d[0], 2] = max(VI[d[0], 2], d[10] + d[2] + d[6])
            y = seen.pop((d[0], d[1]), -1)
            if y >= 0:
                self.mate[x] = y
                self.mate[y] = x
            else:
                seen[(d[0], d[1])] = x
        P[:, :, 0] = P[:, :, 1] = np.array(rows)
        self.P = P.reshape(-1).view(np.int32)
        self.trd = (self.tr * 65537).astype(np.int32)
        prec = np.zeros((n, n), np.uint8)
        for x in self.order(list(range(n))).tolist()[::-1]:
            for y in self.su[x]:
                prec[x] |= prec[y]
                prec[x, y] = 1
        self.prec = prec.reshape(-1)

    def start(self, k):
        n = self.n
        cont = self.cont.tolist()
        free = self.VI[:, 3].tolist()
        for x in range(n):
            free[self.Dl[x][0]] += min(0, cont[x])
        wait = [[] for _ in free]
        deg = [len(p) for p in self.pr]
        h = [(k[x], x) for x in range(n) if not deg[x]]
        heapq.heapify(h)
        out = []
        while h:
            e = heapq.heappop(h)
            x = e[1]
            v = self.Dl[x][0]
            if cont[x] > free[v]:
                wait[v].append(e)
                continue
            free[v] -= cont[x]
            out.append(x)
            while wait[v]:
                heapq.heappush(h, wait[v].pop())
            for y in self.su[x]:
                deg[y] -= 1
                if not deg[y]:
                    heapq.heappush(h, (k[y], y))
        return np.array(out, np.uint16) if len(out) == n else None

    def run(self, seq, tab, iters, temp, noise, pen, maxc):
        lns(seq, self.D, self.P, self.NC, self.trd, self.prec, self.mate, self.cont, self.VI,
            self.NT, self.R2, self.nxt, self.H, tab, LG2, int(iters), float(temp), float(noise),
            int(pen), maxc, random.getrandbits(60), self.best, self.info, self.stats)


@njit
def build(keys, D, PR, cont, VI, trd, nxt, H, NT, seq, st):
    # order by key, deferring what precedences or capacity forbid; returns the penalised cost
    n = len(keys)
    R = len(VI)
    od = np.argsort(keys, kind='mergesort')
    free = np.zeros(R, np.int64)
    tm = np.zeros(R, np.int64)
    lt = np.zeros(R, np.int64)
    for v in range(R):
        free[v] = VI[v, 3]
        tm[v] = VI[v, 0]
    for x in range(n):
        free[D[x * 16]] += min(0, cont[x])
    done = np.zeros(n, np.uint8)
    wait = np.zeros(n + 1, np.int64)
    ga = np.zeros((NT + 1, n + 1), np.int32)
    gb = np.zeros((NT + 1, n + 1), np.int32)
    gn = np.zeros(NT + 1, np.int64)
    nw = 0
    m = 0
    c = 0
    for i in range(n):
        wait[nw] = od[i]
        nw += 1
        j = nw - 1
        while j < nw:
            x = wait[j]
            v = D[x * 16]
            ok = cont[x] <= free[v]
            for k in range(PR[x], PR[x + 1]):
                if done[PR[k]] == 0:
                    ok = False
            if not ok:
                j += 1
                continue
            for k in range(j, nw - 1):
                wait[k] = wait[k + 1]
            nw -= 1
            j = 0
            done[x] = 1
            free[v] -= cont[x]
            seq[m] = x
            m += 1
            t = D[x * 16 + 1]
            s = tm[v] + (trd[lt[v] * 64 + t] & 65535)
            s = max(s, nxt[x * H + min(s, H - 1)])
            d = D[x * 16 + 2]
            g = gn[t]
            while g > 0 and gb[t, g - 1] > s:
                g -= 1
            while g < gn[t] and s + d > ga[t, g]:
                s = max(s, gb[t, g])
                s = max(s, nxt[x * H + min(s, H - 1)])
                g += 1
            for k in range(gn[t], g, -1):
                ga[t, k] = ga[t, k - 1]
                gb[t, k] = gb[t, k - 1]
            ga[t, g] = s
            gb[t, g] = s + d
            gn[t] += 1
            st[x] = s
            tm[v] = s + D[x * 16 + 2]
            tm[t] = tm[v]
            lt[v] = t
            c += s * D[x * 16 + 3] + 300 * max(0, s - D[x * 16 + 4])
    if m < n:
        return 1 << 60
    for i in range(1, n):
        y = seq[i]
        j = i
        while j > 0 and st[seq[j - 1]] > st[y]:
            seq[j] = seq[j - 1]
            j -= 1
        seq[j] = y
    for v in range(NT + 1, R):
        c += VI[v, 1] * (tm[v] + (trd[lt[v] * 64] & 65535))
    return c


@njit(error_model='numpy')
def transplant(ka, kb, bound, D, cont, VI, trd, nxt, H, NT, out):
    # best feasible schedule made of a's order with one segment taken from b
    n = len(ka)
    R = len(VI)
    a = np.argsort(ka).astype(np.uint16)
    b = np.argsort(kb).astype(np.uint16)
    seen = np.zeros(n, np.uint8)
    df = np.zeros(n + 1, np.int64)
    ne = np.zeros(n + 1, np.int64)
    d = 0
    for i in range(n):
        d += 1 - 2 * I(seen[a[i]])
        seen[a[i]] = 1
        d += 1 - 2 * I(seen[b[i]])
        seen[b[i]] = 1
        df[i + 1] = d
        ne[i + 1] = ne[i] + I(a[i] != b[i])
    cuts = np.zeros(n + 2, np.int64)
    m = 1
    step = max(7, n // 22)
    for i in range(4, n - 4, step):
        p = i
        for j in range(i, min(n - 1, i + step)):
            if df[j] < df[p]:
                p = j
        if df[p] <= 6 and ne[p] > ne[cuts[m - 1]]:
            cuts[m] = p
            m += 1
    cuts[m] = n
    m += 1
    f0 = np.zeros(R, np.int64)
    for v in range(R):
        f0[v] = VI[v, 3]
    for x in range(n):
        f0[D[x * 16]] += min(0, cont[x])
    free = np.zeros(R, np.int64)
    tm = np.zeros(R, np.int64)
    lt = np.zeros(R, np.uint16)
    st = np.zeros(n, np.int32)
    w = np.zeros(n + 1, np.uint16)
    for i in range(m - 1):
        for j in range(i + 1, m):
            seen[:] = 0
            k = cuts[i]
            for p in range(k):
                w[p] = a[p]
                seen[a[p]] = 1
            for p in range(cuts[j]):
                y = b[p]
                w[U(k)] = y
                k += 1 - I(seen[y])
                seen[y] = 1
            for p in range(cuts[i], n):
                y = a[U(p)]
                w[U(k)] = y
                k += 1 - I(seen[y])
            for v in range(R):
                free[v] = f0[v]
                tm[v] = VI[v, 0]
                lt[v] = 0
            c = 0
            for p in range(n):
                x = I(w[p])
                o = x * 16
                uv = U(D[o])
                t = I(D[o + 1])
                s = max(tm[uv] + (trd[U(I(lt[uv]) * 64 + t)] & 65535), tm[U(t)])
                s = max(s, I(nxt[U(x * H + min(s, H - 1))]))
                free[uv] -= cont[x]
                if s > D[o + 4] or free[uv] < 0:
                    c = 1 << 61
                    break
                st[x] = s
                tm[uv] = s + D[o + 2]
                tm[U(t)] = s + D[o + 2]
                lt[uv] = t
                c += s * D[o + 3]
            for v in range(NT + 1, R):
                c += VI[v, 1] * (tm[v] + (trd[I(lt[v]) * 64] & 65535))
            if c < bound:
                bound = c
                for p in range(n):
                    out[p] = st[p]
    return bound


def merge(M, A, B):
    if B[0] < A[0]:
        A, B = B, A
    res = None
    for _ in range(3):
        st = np.zeros(M.n, np.int32)
        c = transplant(A[1], B[1], A[0], M.D, M.cont, M.VI, M.trd, M.nxt, M.H, M.NT, st)
        if c >= A[0]:
            break
        A = res = (int(c), st + M.D2[:M.n, 2] / 2, st)
    return res


def mk(M, keys):
    seq = np.zeros(M.n, np.uint16)
    st = np.zeros(M.n, np.int32)
    c = build(keys.astype(np.float64), M.D, M.lists[0], M.cont, M.VI, M.trd, M.nxt, M.H, M.NT, seq, st)
    return c, seq, st


def solve(instance, tools, time_limit_s):
    now = time.perf_counter
    t00 = now()
    M = Big(instance)
    n = M.n
    D = M.D2
    s0 = M.start((D[:, 4] + D[:, 10]).tolist()) if M.ok else None
    if s0 is None:
        return solve_old(instance, tools, time_limit_s - (now() - t00))
    TL = time_limit_s - 0.04
    INF = 1 << 60
    NT = M.NT
    R = M.R2
    info = M.info
    tab = mktab([2.5, 4, 4, 1.5, 2.5, 1.2, 1.5])
    info[5:12] = (7, 15, -100, 0, 1, 15, 14)
    stab = mktab([20, 16, 16, 12, 8, 3, 5, 10, 6])
    ov = D[:n, 0].astype(np.int64)
    ot = D[:n, 1].astype(np.int64)
    du = D[:n, 2].astype(float)
    est = D[:n, 10].astype(float)
    ls = D[:n, 4].astype(float)
    work = np.bincount(ov, du, R)
    cnt = np.maximum(1, np.bincount(ov, minlength=R))
    prio = D[:n, 3] / du
    rand = random.random
    w0 = D[:n, 3].copy()
    vw0 = M.VI[:, 1].copy()

    def weights(mult):
        D[:n, 3] = w0 * mult[ov]
        M.P[1::16] = D[:n, 3] * 65537
        M.VI[:, 1] = np.minimum(32000, vw0 * mult)

    def result(seq):
        if info[0] < INF:
            return (int(info[0]), M.best + du / 2, M.best.copy())
        k = np.zeros(n)
        k[seq] = np.arange(n)
        st = mk(M, k)[2]
        return (int(info[1] + 20000 + 3000 * info[2]), st + du / 2, None)

    def fresh(cfg, dur):
        t0 = now()
        rr = np.random.rand(R, NT + 1)
        if cfg & 1:
            k = M.VI[ov, 0] + work[ov] * ((0.8 + 1.2 * rr[ov, 0]) / prio - 0.4 + rr[ov, ot])
            k = np.clip(k, est, ls)
        else:
            k = est + (ls - est) * (0.3 + 0.3 * rr[ov, 0]) + 40 * rr[ov, ot]
        c, seq, st = mk(M, k)
        if c >= INF:
            seq = s0.copy()
        info[0] = INF
        info[3] = 0
        info[4] = n
        T0 = 6000
        p0 = 60 if cfg & 2 else 500
        if cfg & 4:
            while True:
                f = (now() - t0) / (0.6 * dur)
                if f >= 1:
                    break
                D[:, 7] = int(p0 * (1000 / p0) ** f)
                M.step(seq, stab, 3000, 6000 * 0.2 ** f, 1500)
            c, s2, st = mk(M, D[:n, 9] + du / 2)
            seq = s2 if c < INF else s0.copy()
            T0 = 2000
            p0 = 1000
            dur *= 0.4
            t0 = now()
        b = 1.0
        while True:
            f = (now() - t0) / dur
            T = T0 * (700 / T0) ** min(f, 1)
            M.run(seq, tab, 120, T, 1 + 0.15 * T, b * p0 * (2000 / p0) ** min(f, 1), 16)
            if f > 0.6 and info[2]:
                b = min(30, b * 1.3)
            if f >= 1:
                break
        return result(seq)

    pop = []
    NP = int(max(5, min(40, 17 * (TL / 2) ** 0.7 * (140 / n) ** 1.2)))
    log = []
    for i in range(NP):
        pop.append(fresh((1, 1, 3, 1, 0)[i % 5], 0.25 * TL / NP))
        log.append(pop[-1][0] // 1000)
    print('init', log)
    keep = None
    for p in pop:
        if p[2] is not None and (keep is None or p[0] < keep[0]):
            keep = p
    t1 = now()
    t2 = t00 + 0.975 * TL
    stat = [[0, 0, 0, 0, 0] for _ in range(8)]
    trace = []
    while True:
        f = (now() - t1) / max(1e-9, t2 - t1)
        if f >= 1 or now() > t2:
            break
        if keep is None and 0.4 < f < 0.7:
            return solve_old(instance, tools, time_limit_s - (now() - t00))
        pop.sort(key=lambda p: p[0])
        del pop[max(3, int(3 + 0.65 * NP * (1 - f) ** 1.2)):]
        if f * 10 >= len(trace):
            trace.append((pop[0][0] // 1000, pop[-1][0] // 1000, int(np.abs(pop[0][1] - pop[-1][1]).mean())))
        ia, ib = random.sample(range(len(pop)), 2)
        if ia > ib:
            ia, ib = ib, ia
        if rand() < 0.12:
            ia = 0
        A = pop[ia]
        B = pop[ib]
        a = A[1]
        b = B[1]
        op = random.choice((0, 0, 0, 5, 5, 5, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 6, 7, 7))
        mult = None
        T0 = 2000 + 3000 * rand() * (1 - 0.7 * f)
        pen = 500
        ch = None
        lo = hi = 0
        if op == 0 or op == 5:
            if op == 0 and rand() < 0.5:
                a, b = b, a
            sa_ = np.sort(a)
            c0 = 0.12 + 0.55 * rand() if op == 0 else 0.05 + 0.4 * rand()
            for j in range(12):
                c1 = c0 + 0.02 * j
                tau = tau2 = sa_[int(n * c1)]
                if op == 0:
                    k = np.where(a < tau, a - 10000, b)
                else:
                    tau2 = sa_[min(n - 1, int(n * c1) + random.randint(22, 55))]
                    k = np.where(a < tau, a - 20000, np.where(b < tau2, b - 10000, a))
                r = mk(M, k)
                if ch is None or r[0] < ch[0]:
                    k = r[2] + du / 2
                    if min(np.abs(k - a).sum(), np.abs(k - b).sum()) < n:
                        continue
                    ch = r
                    lo = tau - 50
                    hi = tau2 + 80
        elif op == 1:
            ma = np.bincount(ov, a + b, R) / cnt / 2
            for j in range(4):
                tau = a[random.randrange(n)]
                wd = 30 + 60 * rand()
                sel = (np.abs(ma - tau) < wd)[ov]
                if sel.sum() < n // 6:
                    continue
                r = mk(M, np.where(sel, b, a))
                if ch is None or r[0] < ch[0]:
                    ch = r
                    lo = tau - wd - 60
                    hi = tau + wd + 60
        elif op == 2 or op == 3:
            k = a.copy()
            if op == 2:
                dv = np.bincount(ov, np.abs(a - b), R) / cnt * np.random.rand(R)
                sel = ov == dv.argmax()
                k[sel] = b[sel]
            else:
                for j in range(10):
                    sel = ov == ov[random.randrange(n)]
                    k = a.copy()
                    if rand() < 0.65:
                        x = est[sel].min() + du[sel].mean()
                        k[sel] = x + (a[sel] - x) * (0.3 + 0.4 * rand())
                    else:
                        k[sel] += 40 + 100 * rand()
                    k = np.clip(k, est + du / 2, ls + du / 2)
                    if np.abs(k - a)[sel].mean() > 30:
                        break
            ch = mk(M, k)
            lo = min(k[sel].min(), a[sel].min()) - 20
            hi = max(k[sel].max(), a[sel].max()) + 20
        else:
            mult = np.ones(R)
            if op == 7:
                tau = a[random.randrange(n)]
                lo = tau - 80
                hi = tau + 80
                mult = np.exp(np.clip(0.8 * np.random.randn(R), -2, 1.5))
            else:
                for j in range(8):
                    v = ov[random.randrange(n)]
                    sel = ov == v
                    if op == 6 or a[sel].max() - M.VI[v, 0] > work[v] + 50:
                        break
                if op == 4:
                    mult[v] = 4 + 4 * rand()
                    lo = M.VI[v, 0]
                    hi = a[sel].max() + 20
                else:
                    mult[v] = 0
                    lo = a[sel].min() - 10
                    hi = a[sel].max() + 70
            ch = mk(M, a)
        if ch is None or ch[0] >= INF:
            continue
        seq = ch[1]
        info[0] = INF
        info[3] = min(n - 1, int((a < lo).sum()))
        info[4] = max(info[3] + 1, int((a < hi).sum()))
        its = 40 + 1.7 * (info[4] - info[3])
        if mult is not None:
            weights(mult)
            M.run(seq, tab, 1.2 * its, 3000, 500, random.choice((60, 300, 1000)), 16)
            weights(np.ones(R))
            info[0] = INF
        for j in range(7):
            T = T0 * (500 / T0) ** (j / 6)
            if j == 5 and info[1] < pop[-1][0] + 3000:
                info[3] = 0
                info[4] = n
            M.run(seq, tab, its, T, 1 + 0.15 * T, pen, 16)
            pen *= 2.2 if info[2] else 1.3
            low = min(info[0], info[1] + 500 * info[2])
            if low > pop[-1][0] + (100000, 48000, 26000, 15000, 9000, 5000, 0)[j] or now() > t00 + TL:
                break
        C = result(seq)
        s = stat[op]
        s[0] += 1
        s[1] += C[0] < A[0]
        s[2] += max(0, A[0] - C[0]) // 100
        s[3] += (C[0] - A[0]) // 1000
        new = [C]
        rel = [A]
        if op == 0:
            rel.append(B)
        if ia > 0:
            rel.append(pop[0])
        for p in rel:
            E = merge(M, p, C)
            if E is not None:
                s[4] += (min(p[0], C[0]) - E[0]) // 100
                new.append(E)
        for C in new:
            if C[2] is not None and (keep is None or C[0] < keep[0]):
                keep = C
            ds = np.abs(np.array([p[1] for p in pop]) - C[1]).mean(1)
            near = np.nonzero(ds < 3 + 12 * max(0.0, 1 - f) ** 0.8)[0].tolist()
            if all(C[0] < pop[j][0] for j in near):
                for j in near[::-1]:
                    if len(pop) > 2 or j == near[-1]:
                        del pop[j]
                pop.append(C)
            else:
                j = int(ds.argmin())
                if C[0] < pop[j][0] and ds[j] < 3:
                    pop[j] = C
    print(trace)
    print(stat)
    A = keep if keep is not None else min(pop, key=lambda p: p[0])
    c, seq, st = mk(M, A[1])
    if c >= INF:
        seq = s0.copy()
    info[0] = INF
    info[3] = 0
    info[4] = n
    t1 = now()
    pen = 3000
    while True:
        f = (now() - t1) / max(1e-9, t00 + TL - t1)
        T = 800 * 0.2 ** min(f, 1)
        M.run(seq, tab, 150, T, 1 + 0.5 * T, pen, 16)
        pen = min(1e5, pen * 1.2) if info[2] else max(600, pen * 0.95)
        if f >= 1:
            break
    print(A[0], info[0])
    if keep is not None and keep[0] < info[0]:
        return M.solution(keep[2])
    return M.solution(M.best)


def solve_test(instance, tools, time_limit_s):
    t00 = time.perf_counter()
    M = Big(instance)
    n = M.n
    D = M.D2
    s0 = M.start((D[:, 4] + D[:, 10]).tolist()) if M.ok else None
    if s0 is None:
        return solve_old(instance, tools, time_limit_s - (time.perf_counter() - t00))
    # experiment
    tab = mktab([3, 2, 3, 3, 4, 1, 2])
    bcost = 1 << 60
    bs = None
    runs = [(0.4, 5000, 300, 0.3, 12), (0.1, 5000, 300, 0.3, 12), (0.1, 12000, 600, 0.1, 12),
            (0.1, 2000, 200, 0.3, 12), (0.1, 5000, 300, 0.0, 16), (0.1, 5000, 300, 1.0, 8)]
    budget = time_limit_s - 0.06 - (time.perf_counter() - t00)
    for ri, (fr, T0, T1, nz, mc) in enumerate(runs):
        t0 = time.perf_counter()
        dur = budget * fr / 0.9
        M.info[0] = 1 << 60
        seq = s0.copy()
        trace = []
        pen = 1000
        while True:
            f = (time.perf_counter() - t0) / dur
            if f >= 1:
                break
            temp = T0 * (T1 / T0) ** f
            if f < 0.1:
                M.stats[:] = 0
            M.run(seq, tab, 500 if ri == 0 else 200, temp, 1 + nz * temp, pen, mc)
            pen = min(1e5, pen * 1.1) if M.info[2] else max(400, pen * 0.93)
            if ri == 0 and f * 20 >= len(trace):
                trace.append((int(temp), int(M.info[1]) // 1000, int(M.info[2]), int(pen)))
        print(runs[ri], M.info.tolist())
        if ri == 0:
            print(trace)
            print(M.stats[:13].tolist())
        if M.info[0] < bcost:
            bcost = int(M.info[0])
            bs = M.best.copy()
    return M.solution(M.best if bs is None else bs)


def warmup(instance, tools):
    B = Big(instance)
    if B.ok:
        e = (0, mk(B, np.arange(B.n))[2] + 0.5, None)
        merge(B, e, e)
        B.run(B.start(list(range(B.n))), mktab([1] * 7), 50, 100, 1, 1000, 12)
    M = Model(instance)
    seq = M.order(list(range(M.n)))
    M.step(seq, mktab([1] * 9), 100, 100.0, 5000)
    adapt(M.D, M.n, 1.1, 0.98, 300)
