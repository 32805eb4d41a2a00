# Exported by evoheur: candidate 13, ok.
# Made by revise from 12.
# From the run 1: model-written (claude).
# Problem job_shop_scheduling, --tools basic.
# Training score 0.91987 at 5 s.

import time
import heapq
import random
import numpy as np
from numba import njit, types
from numba.extending import intrinsic

DIAG = True


@intrinsic
def ptr(tc, a):
    sig = types.CPointer(a.dtype)(a)

    def cg(ctx, b, s, args):
        return ctx.make_array(s.args[0])(ctx, b, args[0]).data
    return sig, cg


# A node is an offset v = 8 * (op + 1) into W; node 0 is a sentinel. Fields:
# 0 end time, 1 tail (with own time), 2 time, 3 job pred, 4 job succ,
# 5 machine pred, 6 machine succ, 7 position in the topological order.

@njit
def load(Wa, srca, oa, macha, tmpa, N, m):
    W = ptr(Wa)
    src = ptr(srca)
    o = ptr(oa)
    mach = ptr(macha)
    tmp = ptr(tmpa)
    for k in range(m):
        tmp[k] = 0
    mk = 0
    for i in range(N):
        v = src[i]
        k = mach[v >> 3]
        x = tmp[k]
        W[v + 5] = x
        W[x + 6] = v
        W[v + 6] = 0
        tmp[k] = v
        r = max(W[W[v + 3]], W[x]) + W[v + 2]
        W[v] = r
        mk = max(mk, r)
    W[6] = 0
    sh = 0
    while ((2 * mk) >> sh) > N:
        sh += 1
    for i in range(N + 2):
        tmp[i] = 0
    for i in range(N):
        v = 8 * i + 8
        k = ((2 * W[v] - W[v + 2]) >> sh) + 1
        tmp[k] = tmp[k] + 1
    acc = 0
    for i in range(N + 2):
        acc += tmp[i]
        tmp[i] = acc
    for i in range(N):
        v = src[i]
        k = (2 * W[v] - W[v + 2]) >> sh
        p = tmp[k]
        tmp[k] = p + 1
        o[p] = v
        W[v + 7] = p
    for i in range(N - 1, -1, -1):
        v = o[i]
        W[v + 1] = max(W[W[v + 4] + 1], W[W[v + 6] + 1]) + W[v + 2]
    return mk


@njit
def segment(Wa, oa, sva, joba, Ta, patha, canda, tmpa, enta, N, n, a, b, it,
            L, thr, best, lb, tmin, tr, single, budget):
    W = ptr(Wa)
    o = ptr(oa)
    sv = ptr(sva)
    job = ptr(joba)
    T = ptr(Ta)
    path = ptr(patha)
    cand = ptr(canda)
    tmp = ptr(tmpa)
    ent = ptr(enta)
    rs = np.random.randint(1, 2147483647)
    ne = 0
    nm = 0
    for i in range(a, b):
        v = o[i]
        x = W[v + 3]
        if x == 0 or W[x + 7] < a:
            ent[ne] = v
            ne += 1
        x = W[v + 5]
        if W[x + 7] < a:
            ent[n + nm] = x
            nm += 1
    sb = thr + 1
    saved = False
    step = 0
    end = L
    skip = min(L // 6, 60)
    work = 0
    asp = best
    cur0 = 0
    while True:
        rs ^= (rs << 13) & 0xffffffff
        rs ^= rs >> 17
        rs ^= (rs << 5) & 0xffffffff
        mask = rs & 0x7fffffff
        bk = 0
        for i in range(ne):
            v = ent[i]
            bk = max(bk, ((W[W[v + 3]] + W[v + 1]) << 32) | ((v << 1) ^ mask))
        for i in range(nm):
            x = ent[n + i]
            v = W[x + 6]
            bk = max(bk, ((W[x] + W[v + 1]) << 32) | (((v << 1) | 1) ^ mask))
        mk = bk >> 32
        code = (bk & 0xffffffff) ^ mask
        if step == 0:
            cur0 = mk
            asp = min(asp, mk)
        if mk < sb and (mk < cur0 or step >= skip):
            sb = mk
            saved = True
            for i in range(N):
                sv[i] = o[i]
            if mk < asp:
                asp = mk
                end = step + L
            if mk <= lb:
                break
        if step >= end or work >= budget:
            break
        step += 1
        it += 1
        v = code >> 1
        front = (code & 1) == 0 and W[v] > W[v + 2]
        pl = 0
        nc = 0
        more = True
        while more:
            s = pl
            back = True
            while True:
                path[pl] = v
                pl += 1
                ms = W[v + 6]
                js = W[v + 4]
                if W[ms + 1] + ((rs >> (pl & 31)) & 1) <= W[js + 1]:
                    v = js
                    if W[v + 7] >= b:
                        more = False
                        back = v != 0
                    break
                v = ms
                if W[v + 7] >= b:
                    more = False
                    back = False
                    break
            e = pl - 1
            if e > s:
                low = s
                if front:
                    low = s + 1
                    u = path[s]
                    t0 = W[W[u + 5]]
                    au = W[W[u + 3]]
                    ju = W[u + 4]
                    cu = W[ju + 1]
                    pu = W[u + 2]
                    fq = cu - W[ju + 2]
                    fr = W[ju]
                    ru = W[u]
                    qu = W[u + 1] - pu
                    e1 = t0 + 0
                    C1 = 0
                    Ps = pu + 0
                    A = au + pu
                    B = pu + cu
                    C = A + cu
                    for j in range(s + 1, e + 1):
                        x = path[j]
                        jx = W[x + 3]
                        ax = W[jx]
                        cx = W[W[x + 4] + 1]
                        px = W[x + 2]
                        sq = W[W[x + 6] + 1]
                        cd = ((s << 16) | (j << 1)) ^ mask
                        e1 = max(e1, ax) + px
                        C1 = max(C1, e1 + cx)
                        est = max(C1, max(e1, au) + pu + max(cu, sq))
                        ok = (fq <= W[x + 1]) | (fr >= W[x] - px)
                        cand[nc] = (est << 32) | cd
                        nc += np.int64(ok)
                        est = max(max(t0, ax) + px + max(max(cx, B), Ps + sq), max(A + sq, C))
                        ok = (j > s + 1) & ((ax - W[jx + 2] <= ru) | (W[jx + 1] >= qu))
                        cand[nc] = (est << 32) | (cd ^ 1)
                        nc += np.int64(ok)
                        A = max(A, ax) + px
                        Ps += px
                        B = max(B, Ps + cx)
                        C = max(C, A + cx)
                if back and e > low:
                    u = path[e]
                    t0 = W[W[u + 6] + 1]
                    au = W[W[u + 4] + 1]
                    ju = W[u + 3]
                    cu = W[ju]
                    pu = W[u + 2]
                    fq = cu - W[ju + 2]
                    fr = W[ju + 1]
                    ru = W[u + 1]
                    qu = W[u] - pu
                    e1 = t0 + 0
                    C1 = 0
                    Ps = pu + 0
                    A = au + pu
                    B = pu + cu
                    C = A + cu
                    for j in range(e - 1, low - 1, -1):
                        x = path[j]
                        jx = W[x + 4]
                        ax = W[jx + 1]
                        cx = W[W[x + 3]]
                        px = W[x + 2]
                        sq = W[W[x + 5]]
                        cd = ((j << 16) | (e << 1)) ^ mask
                        e1 = max(e1, ax) + px
                        C1 = max(C1, e1 + cx)
                        est = max(C1, max(e1, au) + pu + max(cu, sq))
                        ok = (fq <= W[x]) | (fr >= W[x + 1] - px)
                        cand[nc] = (est << 32) | (cd ^ 1)
                        nc += np.int64(ok)
                        est = max(max(t0, ax) + px + max(max(cx, B), Ps + sq), max(A + sq, C))
                        ok = (j < e - 1) & ((ax - W[jx + 2] <= ru) | (W[jx] >= qu))
                        cand[nc] = (est << 32) | cd
                        nc += np.int64(ok)
                        A = max(A, ax) + px
                        Ps += px
                        B = max(B, Ps + cx)
                        C = max(C, A + cx)
            front = True
        if nc == 0:
            break
        # best admissible move
        base = 0
        ch = -1
        for rep in range(nc):
            bk = 0x7fffffffffffffff
            for i in range(nc):
                bk = min(bk, (cand[i] - base) & 0x7fffffffffffffff)
            bk += base
            base = bk + 1
            if (bk >> 32) < asp:
                ch = bk
                break
            code = (bk & 0xffffffff) ^ mask
            mi = code >> 16
            mj = (code >> 1) & 32767
            tb = 0
            if code & 1:
                row = (path[mj] >> 3) * n
                for i in range(mi, mj):
                    tb = T[row + job[path[i] >> 3]]
                    if tb > it:
                        break
            else:
                row = job[path[mi] >> 3]
                for i in range(mj, mi, -1):
                    tb = T[(path[i] >> 3) * n + row]
                    if tb > it:
                        break
            if tb <= it:
                ch = bk
                break
        if ch < 0:
            ch = cand[(rs >> 4) % nc]
        code = (ch & 0xffffffff) ^ mask
        mi = code >> 16
        mj = (code >> 1) & 32767
        u = path[mi]
        v = path[mj]
        ten = it + 1 + tmin + ((((rs >> 5) & 1023) * tr) >> 10)
        T[(u >> 3) * n + job[v >> 3]] = ten
        lo = W[u + 7] + 0
        hi = W[v + 7] + 0
        nt = 1
        if code & 1:
            if single == 0:
                for i in range(mi + 1, mj):
                    T[(path[i] >> 3) * n + job[v >> 3]] = ten
            x = W[v + 5]
            y = W[v + 6]
            W[x + 6] = y
            W[y + 5] = x
            x = W[u + 5]
            W[x + 6] = v
            W[v + 5] = x
            W[v + 6] = u
            W[u + 5] = v
            tmp[0] = v
            W[v + 7] = -1
            w = hi
            for i in range(hi - 1, lo - 1, -1):
                x = o[i]
                f = (W[W[x + 4] + 7] | W[W[x + 6] + 7]) >> 31
                tmp[nt] = x
                o[w] = x
                W[x + 7] = w | f
                nt -= f
                w -= 1 + f
            for i in range(nt):
                x = tmp[i]
                o[w] = x
                W[x + 7] = w
                w -= 1
        else:
            if single == 0:
                for i in range(mi + 1, mj):
                    T[(u >> 3) * n + job[path[i] >> 3]] = ten
            x = W[u + 5]
            y = W[u + 6]
            W[x + 6] = y
            W[y + 5] = x
            y = W[v + 6]
            W[y + 5] = u
            W[u + 6] = y
            W[u + 5] = v
            W[v + 6] = u
            tmp[0] = u
            W[u + 7] = -1
            w = lo
            for i in range(lo + 1, hi + 1):
                x = o[i]
                f = (W[W[x + 3] + 7] | W[W[x + 5] + 7]) >> 31
                tmp[nt] = x
                o[w] = x
                W[x + 7] = w | f
                nt -= f
                w += 1 + f
            for i in range(nt):
                x = tmp[i]
                o[w] = x
                W[x + 7] = w
                w += 1
        # heads and tails, interleaved as two independent chains
        c = min(b - lo, hi + 1 - a)
        for i in range(c):
            x = o[lo + i]
            y = o[hi - i]
            W[x] = max(W[W[x + 3]], W[W[x + 5]]) + W[x + 2]
            W[y + 1] = max(W[W[y + 4] + 1], W[W[y + 6] + 1]) + W[y + 2]
        for i in range(lo + c, b):
            x = o[i]
            W[x] = max(W[W[x + 3]], W[W[x + 5]]) + W[x + 2]
        for i in range(hi - c, a - 1, -1):
            y = o[i]
            W[y + 1] = max(W[W[y + 4] + 1], W[W[y + 6] + 1]) + W[y + 2]
        work += b - a + 3 * (hi - lo) + 5 * nc + 150
    return saved, it, work


@njit
def search(W, sol, mach, job, T, n, m, lb, budget, L, temp, pwin, frac, tmin, tr, single):
    N = n * m
    o = np.empty(N, np.int32)
    sv = np.empty(N, np.int32)
    anc = sol.copy()
    path = np.empty(N + 2, np.int32)
    cand = np.empty(4 * N + 8, np.int64)
    tmp = np.empty(N + m + 8, np.int32)
    ent = np.empty(n + m + 2, np.int32)
    T[:] = 0
    cur = load(W, anc, o, mach, tmp, N, m)
    best = cur
    it = 1
    its = 0
    work = 0
    while work < budget and best > lb:
        a = 0
        b = N
        if work > 0 and N > 60 and np.random.random() < pwin:
            w = min(N, int(N * frac * (0.7 + 0.6 * np.random.random())))
            a = np.random.randint(0, N - w + 2 * (w // 3) + 1) - w // 3
            a = max(0, min(a, N - w))
            b = a + w
        thr = cur + int(-temp * np.log(1.0 - np.random.random()))
        saved, it2, wk = segment(W, o, sv, job, T, path, cand, tmp, ent, N, n, a, b, it,
                                 L, thr, best, lb, tmin, tr, single, budget - work)
        its += it2 - it
        it = it2 + 40
        work += wk + 10 * N + 100
        if saved:
            for i in range(N):
                anc[i] = sv[i]
        cur = load(W, anc, o, mach, tmp, N, m)
        if cur <= best:
            best = cur
            for i in range(N):
                sol[i] = o[i]
    load(W, sol, o, mach, tmp, N, m)
    for i in range(N):
        sol[i] = o[i]
    return best, its + 0 * (len(path) + len(cand) + len(ent) + len(tmp))


@njit
def construct(W, mach, n, m, noise):
    N = n * m
    out = np.empty(N, np.int32)
    nx = np.zeros(n, np.int64)
    jt = np.zeros(n, np.int64)
    mt = np.zeros(m, np.int64)
    rem = np.zeros(n, np.float64)
    pr = np.zeros(n, np.float64)
    for j in range(n):
        for k in range(m):
            rem[j] += W[8 * (j * m + k + 1) + 2]
        pr[j] = rem[j] * (1.0 + noise * np.random.random())
    for i in range(N):
        bj = -1
        bs = 1 << 60
        for j in range(n):
            if nx[j] < m:
                s = max(jt[j], mt[mach[j * m + nx[j] + 1]])
                if s < bs or (s == bs and pr[j] > pr[bj]):
                    bs = s
                    bj = j
        x = bj * m + nx[bj] + 1
        p = W[8 * x + 2]
        out[i] = 8 * x
        jt[bj] = bs + p
        mt[mach[x]] = bs + p
        nx[bj] += 1
        rem[bj] -= p
        pr[bj] = rem[bj] * (1.0 + noise * np.random.random())
    return out


@njit
def ranks(sol, mach, m):
    r = np.zeros(len(sol) + 1, np.int32)
    c = np.zeros(m, np.int32)
    for v in sol:
        k = mach[v >> 3]
        r[v >> 3] = c[k]
        c[k] += 1
    return r


@njit
def relink(A, B, mach, target):
    N = len(A)
    pos = np.zeros(N + 1, np.int32)
    for i in range(N):
        pos[B[i] >> 3] = i
    key = np.empty(N, np.int64)
    for i in range(N):
        x = A[i] >> 3
        key[i] = (pos[x] << 16) | mach[x]
    done = 0
    rs = np.random.randint(1, 2147483647)
    while done < target:
        inv = 0
        for par in range(2):
            for i in range(par, N - 1, 2):
                rs = (rs * 1664525 + 1013904223) & 0xffffffff
                x = key[i]
                y = key[i + 1]
                g = np.int64(x > y)
                inv += g
                g &= rs >> 31
                d = (x ^ y) & (-g)
                key[i] = x ^ d
                key[i + 1] = y ^ d
                done += g & np.int64(((x ^ y) & 65535) == 0)
        if inv == 0:
            break
    out = np.empty(N, np.int32)
    for i in range(N):
        out[i] = B[key[i] >> 16]
    return out


def lower_bound(P, M, m):
    head = np.cumsum(P, 1) - P
    tail = P.sum(1)[:, None] - head - P
    lb = int(P.sum(1).max())
    for k in range(m):
        s = M == k
        ops = sorted(zip(head[s].tolist(), P[s].tolist(), tail[s].tolist()))
        h = []
        t = i = 0
        while i < len(ops) or h:
            if not h:
                t = max(t, ops[i][0])
            while i < len(ops) and ops[i][0] <= t:
                heapq.heappush(h, (-ops[i][2], ops[i][1]))
                i += 1
            q, p = heapq.heappop(h)
            if i < len(ops) and t + p > ops[i][0]:
                heapq.heappush(h, (q, p - (ops[i][0] - t)))
                t = ops[i][0]
            else:
                t += p
                lb = max(lb, t - q)
    return lb


class Shop:
    def __init__(self, times, machines):
        P = np.maximum(np.array(times, np.int64), 1)
        M = np.array(machines, np.int64)
        M -= M.min()
        n, m = P.shape
        N = n * m
        self.n, self.m, self.N, self.P = n, m, N, P
        W = np.zeros((N + 1, 8), np.int32)
        idx = np.arange(N)
        W[1:, 2] = P.ravel()
        W[1:, 3] = np.where(idx % m > 0, 8 * idx, 0)
        W[1:, 4] = np.where(idx % m < m - 1, 8 * idx + 16, 0)
        W[0, 7] = 1 << 29
        self.W = W.ravel()
        self.mach = np.zeros(N + 1, np.int32)
        self.mach[1:] = M.ravel()
        self.job = np.zeros(N + 1, np.int32)
        self.job[1:] = idx // m
        self.T = np.zeros((N + 1) * n, np.int32)
        self.lb = lower_bound(P, M, m)
        self.best = 1 << 60
        self.starts = None

    def improve(self, sol, budget, c):
        mk, its = search(self.W, sol, self.mach, self.job, self.T, self.n, self.m, self.lb,
                         int(budget), int(c[0]), float(c[1]), float(c[2]), float(c[3]),
                         int(c[4]), int(c[5]), int(c[6]))
        if mk < self.best:
            self.best = mk
            self.starts = self.W[8::8].reshape(self.n, self.m) - self.P
        self.its = its
        return (mk, sol, ranks(sol, self.mach, self.m), self.W[0::8] - self.W[1::8])

    def cross(self, A, B, kind):
        if kind == 0:
            return relink(A[1], B[1], self.mach, int(dist(A, B) * random.uniform(0.22, 0.36)) + 2)
        if kind == 1:
            al = random.uniform(0.35, 0.65)
            key = al * A[3][1:] + (1 - al) * B[3][1:]
            return (np.argsort(key) * 8 + 8).astype(np.int32)
        k = int(self.N * random.uniform(0.3, 0.7))
        used = np.zeros(self.N + 1, bool)
        used[A[1][:k] >> 3] = True
        return np.concatenate((A[1][:k], B[1][~used[B[1] >> 3]]))

    def answer(self):
        return {"start_times": self.starts.tolist()}


def dist(A, B):
    return int(np.abs(A[2] - B[2]).sum())


BASE = (500, 2, 0, 0.5, 3, 8, 1)
TESTS = [
    (BASE, 0),
    ((500, 2, 0, 0.5, 3, 8, 0), 0),
    ((10 ** 7, 2, 0, 0.5, 3, 8, 1), 0),
    ((150, 5, 0, 0.5, 3, 8, 1), 0),
    ((400, 2, 1, 0.55, 3, 8, 1), 0),
    ((200, 2, 0.9, 0.3, 3, 8, 1), 0),
    ((150, 5, 0.9, 0.45, 3, 6, 1), 0),
    (BASE, 1),
    (BASE, 2),
]


def diagnose(S, end):
    now = time.perf_counter
    t0 = now()
    budget = 8e6 * (S.N / 600) ** 1.5
    pop = [S.improve(construct(S.W, S.mach, S.n, S.m, 1.0), budget, BASE) for _ in range(10)]
    print("size", S.n, S.m, "lb", S.lb, "init", sorted(p[0] for p in pop), now() - t0)
    D = 0.3 * np.mean([dist(pop[i], pop[i - 1]) for i in range(10)])

    def insert(c):
        near = [p for p in pop if dist(p, c) < D]
        if near:
            if len(near) == 1 and c[0] <= near[0][0]:
                pop[:] = [p for p in pop if p is not near[0]] + [c]
        else:
            pop.append(c)
            pop.sort(key=lambda p: p[0])
            pop.pop()

    while now() < t0 + 0.5:
        A, B = random.sample(pop, 2)
        insert(S.improve(S.cross(A, B, 0), budget, BASE))
    print("pop", sorted(p[0] for p in pop), "D", D)
    rows = []
    while now() < end - 0.3:
        A, B = random.sample(pop, 2)
        row = []
        first = S.cross(A, B, 0)
        res = []
        for c, kind in TESTS:
            s = first.copy() if kind == 0 else S.cross(A, B, kind)
            t = now()
            r = S.improve(s, budget, c)
            row.append((r[0], (now() - t) * 1000, S.its,
                        min(dist(r, A), dist(r, B)) / max(1, dist(A, B))))
            res.append(r)
        insert(random.choice(res))
        rows.append(row)
    R = np.array(rows, float)
    d = R[:, :, 0] - R[:, :, 0].mean(1)[:, None]
    print("rounds", len(rows), "best", S.best, "pop", sorted(p[0] for p in pop))
    for i, t in enumerate(TESTS):
        print(t, "d %.2f se %.2f ms %.2f its %d dist %.2f" % (
            d[:, i].mean(), d[:, i].std() / len(rows) ** 0.5,
            R[:, i, 1].mean(), R[:, i, 2].mean(), R[:, i, 3].mean()))


def random_shop(n, m):
    return Shop(np.random.randint(1, 100, (n, m)), [np.random.permutation(m) for _ in range(n)])


def warmup():
    S = random_shop(6, 6)
    A = S.improve(construct(S.W, S.mach, 6, 6, 1.0), 10000, BASE)
    B = S.improve(construct(S.W, S.mach, 6, 6, 1.0), 10000, BASE)
    for k in range(3):
        S.improve(S.cross(A, B, k), 10000, BASE)


def solve(instance, tools, time_limit_s):
    now = time.perf_counter
    t0 = now()
    S = Shop(instance["times"], instance["machines"])
    N = S.N
    span = time_limit_s * 0.99 - 0.03
    if N <= 100:
        span *= 0.15
    elif N <= 225:
        span *= 0.36
    elif N <= 300:
        span *= 0.75
    end = t0 + span
    frac = max(0.15, min(0.47, 0.43 * (600 / N) ** 0.4))
    cfgs = [(350, 3, 0.9, frac * 1.15, 3, 8, 1), (170, 4, 0.9, frac, 3, 6, 1)]
    scale = max(0.3, span / 5) ** 0.5
    budget = max(5e5, 4e6 * (N / 600) ** 1.2 * scale)
    sent = [1 << 60, 0.0]

    def run(sol, work):
        work = max(1000, min(work, (end - now()) * 3e8))
        r = S.improve(sol, work, random.choice(cfgs))
        if S.best < sent[0] and now() - sent[1] > 0.4:
            tools["submit"](S.answer())
            sent[:] = [S.best, now()]
        return r

    def alive():
        return S.best > S.lb and now() < end

    def fresh(noise):
        return run(construct(S.W, S.mach, S.n, S.m, noise), budget * 1.5)

    c = fresh(0.0)
    if S.n >= 4 * S.m or N > 2500:
        # such instances usually reach the bound in one long run
        fails = 0
        while alive() and fails < 3:
            d = run(c[1].copy(), budget * 2)
            fails = 0 if d[0] < c[0] else fails + 1
            c = d
    pop = [c]
    P0 = int(max(5, min(30, 20 * (600 / N) ** 0.7) * scale))
    P1 = max(4, P0 // 3)
    while alive() and len(pop) < P0 and (len(pop) < 3 or now() < t0 + 0.25 * span):
        pop.append(fresh(random.choice((0.5, 1.5, 4.0))))
    if not alive():
        return S.answer()
    pop.sort(key=lambda p: p[0])
    D0 = 0.3 * np.mean([dist(pop[i], pop[i - 1]) for i in range(len(pop))])
    t1 = now()
    kids = 0
    log = 0.0
    while alive():
        f = min(1.0, (now() - t1) / (end - t1))
        D = max(4.0, D0 * (1 - f))
        size = int(P0 + (P1 - P0) * f + 0.5)
        del pop[size:]
        if len(pop) < 2:
            pop.append(fresh(2.0))
            pop.sort(key=lambda p: p[0])
            continue
        if f >= log:
            log += 0.14
            print("%.2f" % f, kids, "D", int(D), "dist",
                  int(np.mean([dist(pop[0], p) for p in pop[1:]])), [p[0] for p in pop])
        kids += 1
        A, B = random.sample(pop, 2)
        if random.random() < 0.3 + 0.5 * f:
            X = random.choice(pop)
            if X is not B and X[0] < A[0]:
                A = X
        if random.random() < 0.5:
            A, B = B, A
        x = random.random()
        kind = 2 if x < 0.42 else (1 if x < 0.75 or N > 5000 else 0)
        c = run(S.cross(A, B, kind), budget)
        bar = pop[-1][0] * 1.002
        for rep in range(5):
            if c[0] > bar or not alive():
                break
            if any(p[0] == c[0] and dist(p, c) < 0.5 * D for p in pop):
                break
            d = run(c[1].copy(), budget)
            gain = d[0] < c[0]
            c = d
            if not gain:
                break
        near = [p for p in pop if dist(p, c) < D]
        if any(p[0] < c[0] for p in near):
            continue
        pop = [p for p in pop if not any(p is q for q in near)]
        same = [p for p in pop if p[0] == c[0]]
        if len(same) >= max(2, size // 4):
            q = min(same, key=lambda p: dist(p, c))
            pop = [p for p in pop if p is not q]
        pop.insert(0, c)
        pop.sort(key=lambda p: p[0])
    print("end", S.best, kids, now() - t0)
    return S.answer()
