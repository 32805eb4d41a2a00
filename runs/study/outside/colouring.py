# Exported by evoheur: candidate 12, ok.
# Made by revise from 11.
# From the run 1: model-written (claude).
# Problem graph_colouring, --tools basic.
# Training score 1.03929 at 5 s.

import time, math
import numpy as np
from numba import njit, types
from numba.extending import intrinsic
from numba.core import cgutils
from llvmlite import ir

I8, I16, I32, I64 = ir.IntType(8), ir.IntType(16), ir.IntType(32), ir.IntType(64)
i64 = types.int64
U = np.uint64


@intrinsic
def ctz(tc, x):
    def gen(c, b, s, a):
        return b.cttz(a[0], ir.Constant(ir.IntType(1), 0))
    return i64(i64), gen


@intrinsic
def clz(tc, x):
    def gen(c, b, s, a):
        return b.ctlz(a[0], ir.Constant(ir.IntType(1), 0))
    return i64(i64), gen


@intrinsic
def popc(tc, x):
    def gen(c, b, s, a):
        return b.ctpop(a[0])
    return i64(i64), gen


def K(x):
    return ir.Constant(I64, x)


def dat(c, b, s, a, i):
    return c.make_array(s.args[i])(c, b, a[i]).data


def vptr(b, p, off, t):
    return b.bitcast(b.gep(p, [off]), t.as_pointer())


def splat(b, x, t):
    if x.type.width > t.element.width:
        x = b.trunc(x, t.element)
    v = b.insert_element(ir.Constant(t, ir.Undefined), x, ir.Constant(I32, 0))
    return b.shuffle_vector(v, v, ir.Constant(ir.VectorType(I32, t.count), [0] * t.count))


@intrinsic
def shift_rows(tc, G, A, oa, ob, ov, m):
    def gen(c, b, s, a):
        V = ir.VectorType(I8, 64)
        g = dat(c, b, s, a, 0)
        ad = dat(c, b, s, a, 1)
        with cgutils.for_range(b, a[5]) as lp:
            o = b.mul(lp.index, K(64))
            x = b.load(vptr(b, ad, b.add(o, a[4]), V), align=1)
            p = vptr(b, g, b.add(o, a[2]), V)
            b.store(b.sub(b.load(p, align=1), x), p, align=1)
            p = vptr(b, g, b.add(o, a[3]), V)
            b.store(b.add(b.load(p, align=1), x), p, align=1)
        return c.get_dummy_value()
    return types.void(G, A, i64, i64, i64, i64), gen


@njit
def rnd(s):
    s ^= s << U(13)
    s ^= s >> U(7)
    s ^= s << U(17)
    return s


def make_tabu(W):
    V = ir.VectorType(I8, W)
    VT = ir.VectorType(I16, W)

    @intrinsic
    def gather(tc, R, G, u, st):
        def gen(c, b, s, a):
            r = dat(c, b, s, a, 0)
            p = b.gep(dat(c, b, s, a, 1), [a[2]])
            v = ir.Constant(V, ir.Undefined)
            for j in range(W):
                v = b.insert_element(v, b.load(p), ir.Constant(I32, j))
                p = b.gep(p, [a[3]])
            b.store(v, vptr(b, r, b.mul(a[2], K(W)), V), align=1)
            return c.get_dummy_value()
        return types.void(R, G, i64, i64), gen

    @intrinsic
    def scan(tc, R, T, D, L, O, A, ov, ca, cb, nc, it, asp):
        def gen(c, b, s, a):
            r, t, d, l, o, ad = [dat(c, b, s, a, i) for i in range(6)]
            ad = b.gep(ad, [a[6]])
            iota = ir.Constant(V, list(range(W)))
            e = b.sub(b.zext(b.icmp_signed('==', iota, splat(b, a[8], V)), V),
                      b.zext(b.icmp_signed('==', iota, splat(b, a[7], V)), V))
            itv = splat(b, a[10], VT)
            asv = splat(b, a[11], V)
            big = ir.Constant(V, [127] * W)
            acc = cgutils.alloca_once(b, V)
            b.store(big, acc)
            with cgutils.for_range(b, a[9]) as lp:
                i = lp.index
                u = b.zext(b.load(b.gep(l, [i])), I64)
                off = b.mul(u, K(W))
                m = splat(b, b.neg(b.load(b.gep(ad, [u]))), V)
                p = vptr(b, r, off, V)
                x = b.add(b.load(p, align=1), b.and_(m, e))
                b.store(x, p, align=1)
                x = b.sub(x, splat(b, b.load(b.gep(o, [i])), V))
                tb = b.icmp_signed('>', b.load(vptr(b, t, off, VT), align=1), itv)
                x = b.select(b.and_(tb, b.icmp_signed('>=', x, asv)), big, x)
                b.store(x, vptr(b, d, b.mul(i, K(W)), V), align=1)
                y = b.load(acc)
                b.store(b.select(b.icmp_signed('<', x, y), x, y), acc)
            y = b.load(acc)
            w = W
            while w > 1:
                w //= 2
                mt = ir.VectorType(I32, w)
                lo = b.shuffle_vector(y, y, ir.Constant(mt, list(range(w))))
                hi = b.shuffle_vector(y, y, ir.Constant(mt, list(range(w, 2 * w))))
                y = b.select(b.icmp_signed('<', lo, hi), lo, hi)
            return b.sext(b.extract_element(y, ir.Constant(I32, 0)), I64)
        return i64(R, T, D, L, O, A, i64, i64, i64, i64, i64, i64), gen

    @intrinsic
    def eqmask(tc, D, i, x):
        def gen(c, b, s, a):
            v = b.load(vptr(b, dat(c, b, s, a, 0), b.mul(a[1], K(W)), V), align=1)
            m = b.bitcast(b.icmp_signed('==', v, splat(b, a[2], V)), ir.IntType(W))
            return b.zext(m, I64) if W < 64 else m
        return i64(D, i64, i64), gen

    @njit
    def tabu(A, AB, k, out, iters):
        n, st = A.shape
        nw = st // 64
        G = np.zeros((W + 1, st), np.int8)
        G[k:W] = 100
        R = np.zeros((n, W), np.int8)
        D = np.zeros((n, W), np.int8)
        T = np.zeros((n, W), np.int16)
        L = np.zeros(n + 1, np.uint32)
        C = np.zeros(n + 1, np.uint32)
        O = np.zeros(n + 1, np.int8)
        inl = np.zeros(n, np.uint8)
        CB = np.zeros((W, nw), np.int64)
        col = np.zeros(n, np.uint8)
        bc = np.zeros(n, np.uint8)
        for v in range(n):
            c = out[v]
            col[v] = c
            bc[v] = c
            shift_rows(G, A, W * st, c * st, v * st, nw)
            CB[c, v >> 6] |= 1 << (v & 63)
            T[v, c] = 32767
            for j in range(k, W):
                T[v, j] = 32767
        f = 0
        nc = 0
        for v in range(n):
            o = G[col[v], v]
            if o > 0:
                f += o
                L[nc] = v
                O[nc] = o
                nc += 1
                inl[v] = 1
                gather(R, G, v, st)
        f //= 2
        best = f
        s = U(np.random.randint(1, 1 << 62))
        pv = 0
        a = 0
        b = 0
        for it in range(min(iters, 30000)):
            if f <= 0 or nc == 0:
                break
            d = scan(R, T, D, L, O, A, pv * st, a, b, nc, it, max(best - f, -100))
            if d == 127:
                a = 0
                b = 0
                continue
            q = 0
            for i in range(nc):
                C[U(q)] = i
                q += np.int64(eqmask(D, i, d) != 0)
            s = rnd(s)
            z = np.int64(s >> U(8))
            ii = C[U(((z & 65535) * q) >> 16)]
            m = eqmask(D, ii, d)
            for _ in range((((z >> 16) & 65535) * popc(m)) >> 16):
                m &= m - 1
            b = ctz(m)
            pv = np.int64(L[ii])
            a = np.int64(col[U(pv)])
            ten = ((((z >> 32) & 65535) * 10) >> 16) + ((nc * 154) >> 8)
            T[U(pv), U(a)] = min(it + 1 + ten, 32000)
            T[U(pv), U(b)] = 32767
            for w in range(nw):
                x = AB[U(pv), w] & CB[U(b), w]
                while x != 0:
                    u = U(w * 64 + ctz(x))
                    x &= x - 1
                    if inl[u] == 0:
                        L[U(nc)] = u
                        nc += 1
                        gather(R, G, np.int64(u), st)
            bit = 1 << (pv & 63)
            CB[U(a), U(pv >> 6)] ^= bit
            CB[U(b), U(pv >> 6)] ^= bit
            col[U(pv)] = b
            shift_rows(G, A, a * st, b * st, pv * st, nw)
            q = 0
            for i in range(nc):
                uu = L[U(i)]
                oo = G[col[uu], uu]
                L[U(q)] = uu
                O[U(q)] = oo
                kp = np.int64(oo > 0)
                inl[uu] = kp
                q += kp
            nc = q
            f += d
            if f <= best:
                best = f
                for j in range(n):
                    bc[j] = col[j]
        for v in range(n):
            out[v] = bc[v]
        return best
    return tabu


tabu32 = make_tabu(32)
tabu64 = make_tabu(64)


@njit
def tabu_s(A, k, out, iters):
    n = A.shape[0]
    col = out.copy()
    G = np.zeros((k, n), np.int16)
    T = np.zeros((n, k), np.int32)
    for v in range(n):
        g = G[col[v]]
        for u in range(n):
            g[u] += A[v, u]
    f = 0
    for v in range(n):
        f += G[col[v], v]
    f //= 2
    best = f
    for it in range(iters):
        if f == 0:
            break
        bd = 1 << 20
        bv = -1
        bc = 0
        q = 0
        nc = 0
        for v in range(n):
            o = G[col[v], v]
            if o > 0:
                nc += 1
                for c in range(k):
                    d = G[c, v] - o
                    if d <= bd and c != col[v] and (T[v, c] <= it or f + d < best):
                        if d < bd:
                            bd = d
                            q = 0
                        q += 1
                        if q == 1 or np.random.random() * q < 1:
                            bv = v
                            bc = c
        if bv < 0:
            continue
        a = col[bv]
        T[bv, a] = it + 1 + np.random.randint(0, 10) + int(0.6 * nc)
        col[bv] = bc
        for u in range(n):
            G[a, u] -= A[bv, u]
        for u in range(n):
            G[bc, u] += A[bv, u]
        f += bd
        if f <= best:
            best = f
            for u in range(n):
                out[u] = col[u]
    return best


@njit
def tabu(A, AB, k, col, iters):
    if k > 64 or A.shape[0] > 40 * k:
        return tabu_s(A, k, col, iters)
    if k <= 32:
        return tabu32(A, AB, k, col, iters)
    return tabu64(A, AB, k, col, iters)


@njit
def gpx(p, q, k, out):
    n = len(p)
    sz = np.zeros((2, k), np.int32)
    for v in range(n):
        sz[0, p[v]] += 1
        sz[1, q[v]] += 1
        out[v] = -1
    for c in range(k):
        w = c & 1
        src = p if w == 0 else q
        j = np.random.randint(0, k)
        b = j
        for _ in range(k):
            j += 1
            if j == k:
                j = 0
            if sz[w, j] > sz[w, b]:
                b = j
        for v in range(n):
            if src[v] == b and out[v] < 0:
                out[v] = c
                sz[0, p[v]] -= 1
                sz[1, q[v]] -= 1
    for v in range(n):
        if out[v] < 0:
            out[v] = np.random.randint(0, k)


@njit(fastmath=True)
def wgpx(A, p, q, k, out, cw):
    # GPX in which a class is worth its size plus the edges it takes from the residual graph
    n, st = A.shape
    deg = np.zeros(st, np.int16)
    for v in range(n):
        out[v] = -1
        for u in range(st):
            deg[u] += A[v, u]
    rem = np.arange(n).astype(np.uint32)
    sc = np.zeros(k, np.int64)
    r = n
    for c in range(k):
        if r == 0:
            break
        src = p if (c & 1) == 0 else q
        for j in range(k):
            sc[j] = 0
        tot = 0
        for i in range(r):
            x = rem[i]
            sc[U(src[x])] += deg[x] + (1 << 32)
            tot += deg[x]
        mean = tot / r
        co = cw / (r + 20.0)
        b = 0
        bs = -1e9
        for j in range(k):
            z = sc[j] >> 32
            if z > 0:
                g = z + co * ((sc[j] & 0xffffffff) - mean * z)
                if g + 0.4 > bs:
                    g += 0.4 * np.random.random()
                    if g > bs:
                        bs = g
                        b = j
        r2 = 0
        for i in range(r):
            x = rem[i]
            if src[x] == b:
                out[x] = c
                for u in range(st):
                    deg[u] -= A[x, u]
            else:
                rem[U(r2)] = x
                r2 += 1
        r = r2
    for i in range(r):
        out[rem[i]] = np.random.randint(0, k)


@njit
def dist(p, q, k):
    M = np.zeros((k, k), np.int32)
    mx = np.zeros(k, np.int32)
    for v in range(len(p)):
        M[p[v], q[v]] += 1
        mx[p[v]] = max(mx[p[v]], M[p[v], q[v]])
    return len(p) - mx.sum()


@njit
def cp(a, b):
    for i in range(len(a)):
        a[i] = b[i]


@njit
def head(A, AB, k, P, F, gens, iters):
    # rows: 0,1 parents; 2,3 elites; 4 best; 5,6 children. F = elite, best, generation
    n = A.shape[0]
    for g in range(gens):
        if F[4] > 0:
            wgpx(A, P[0], P[1], k, P[5], F[4])
            wgpx(A, P[1], P[0], k, P[6], F[4])
        else:
            gpx(P[0], P[1], k, P[5])
            gpx(P[1], P[0], k, P[6])
        for j in range(2):
            f = tabu(A, AB, k, P[5 + j], iters)
            cp(P[j], P[5 + j])
            if f < F[0]:
                F[0] = f
                cp(P[2], P[j])
            if f <= F[1]:
                F[1] = f
                cp(P[4], P[j])
            if f <= 0:
                return 0
        F[2] += 1
        if F[2] % 10 == 0:
            cp(P[0], P[3])
            cp(P[3], P[2])
            F[0] = 1 << 30
        if dist(P[0], P[1], k) <= n // 30:
            for v in range(n):
                P[1, v] = np.random.randint(0, k)
            tabu(A, AB, k, P[1], iters)
            F[3] += 1
    return 1


@njit
def greedy(A):
    n = A.shape[0]
    col = np.full(n, -1, np.int32)
    key = np.zeros(n, np.int64)
    for v in range(n):
        for u in range(n):
            key[v] += A[v, u]
    seen = np.zeros((n + 1, n), np.uint8)
    for _ in range(n):
        v = np.argmax(key)
        c = 0
        while seen[c, v]:
            c += 1
        col[v] = c
        key[v] = -1
        for u in range(n):
            if A[v, u] and col[u] < 0 and seen[c, u] == 0:
                seen[c, u] = 1
                key[u] += n
    return col


@njit
def enum_sets(NB, n, s0, cap, maxnodes):
    nw = NB.shape[1]
    S = np.full((cap, 16), n, np.uint16)
    C = np.zeros((18, nw), np.int64)
    cnt = np.zeros(18, np.int64)
    top = np.zeros(18, np.int64)
    cur = np.zeros(18, np.int64)
    for v in range(n):
        C[0, v >> 6] |= 1 << (v & 63)
    cnt[0] = n
    top[0] = nw - 1
    d = 0
    m = 0
    nodes = 0
    while d >= 0:
        e = U(d)
        e1 = U(d + 1)
        need = max(1, s0 - d)
        w = top[e]
        left = cnt[e]
        down = False
        while left >= need:
            while C[e, U(w)] == 0:
                w -= 1
            bt = 63 - clz(C[e, U(w)])
            C[e, U(w)] ^= 1 << bt
            left -= 1
            v = w * 64 + bt
            c = 0
            for j in range(w + 1):
                x = C[e, U(j)] & NB[U(v), U(j)]
                C[e1, U(j)] = x
                c += popc(x)
            if c >= need - 1:
                cur[e] = v
                if d + 1 >= s0:
                    for j in range(d + 1):
                        S[m, j] = cur[j]
                    m += 1
                    if m == cap:
                        return S
                if c > 0 and d < 15:
                    top[e] = w
                    cnt[e] = left
                    top[e1] = w
                    cnt[e1] = c
                    down = True
                    break
        if down:
            d += 1
            nodes += 1
            if nodes > maxnodes:
                break
        else:
            d -= 1
    return S[:m]


@njit
def vertex_bits(S, sz, n):
    VB = np.zeros((n, (len(S) + 63) // 64), np.int64)
    for s in range(len(S)):
        for j in range(sz[s]):
            VB[S[s, j], s >> 6] |= 1 << (s & 63)
    return VB


@njit(fastmath=True)
def pack(A, S, sz, VB, m, steps, beta, gam, T0, T1):
    n, st = A.shape
    pw = VB.shape[1]
    ns = len(S)
    H = np.zeros((m, pw), np.int64)
    SV = np.zeros((m, st), np.int8)
    deg = np.zeros(st, np.int16)
    for v in range(n):
        for u in range(st):
            deg[u] += A[v, u]
    ch = np.full(m, -1, np.int64)
    bch = ch.copy()
    acc = np.zeros(pw, np.int64)
    cand = np.zeros(ns, np.int64)
    gs = np.zeros(ns, np.float64)
    tot = 0.0
    best = -1e9
    filled = 0
    moves = 0
    nct = 0
    for it in range(steps):
        T = T0 + (T1 - T0) * it / steps
        i = it % m
        old = ch[i]
        for u in range(st):
            deg[u] += SV[i, u]
        for w in range(pw):
            acc[w] = 0
        for j in range(m):
            if j != i:
                for w in range(pw):
                    acc[w] |= H[U(j), w]
        if ns & 63:
            acc[pw - 1] |= -1 << (ns & 63)
        q = 0
        mx = -1e9
        for w in range(pw):
            x = ~acc[w]
            while x != 0:
                s = w * 64 + ctz(x)
                x &= x - 1
                e = 0
                z = np.int64(sz[U(s)])
                for j in range(z):
                    e += deg[S[U(s), j]]
                g = beta * e - gam * z
                if s == old:
                    tot -= g
                if g > mx - 7 * T:
                    cand[q] = s
                    gs[q] = g
                    q += 1
                    mx = max(mx, g)
                nct += 1
        if q == 0:
            continue
        sm = 0.0
        for j in range(q):
            y = (gs[j] - mx) / T
            if y > -7:
                sm += math.exp(y)
            gs[j] = sm
        r = np.random.random() * sm
        j = 0
        while j < q - 1 and gs[j] <= r:
            j += 1
        s = cand[j]
        z = np.int64(sz[s])
        e = 0
        for j in range(z):
            e += deg[S[s, j]]
        tot += beta * e - gam * z
        if s != old:
            moves += 1
            if old < 0:
                filled += 1
            ch[i] = s
            h = H[i]
            sv = SV[i]
            for w in range(pw):
                h[w] = 0
            for u in range(st):
                sv[u] = 0
            for j in range(z):
                v = S[s, j]
                for w in range(pw):
                    h[w] |= VB[v, w]
                for u in range(st):
                    sv[u] += A[v, u]
            if tot + 1000.0 * filled > best:
                best = tot + 1000.0 * filled
                for j in range(m):
                    bch[j] = ch[j]
        for u in range(st):
            deg[u] -= SV[i, u]
    return bch, moves, nct


def bits(A):
    return np.ascontiguousarray(np.packbits(A, axis=1, bitorder='little')).view(np.int64)


def prep(M):
    n = len(M)
    A = np.zeros((n, (n + 63) // 64 * 64), np.int8)
    A[:, :n] = M
    return A, bits(A)


def est(r, e, k):
    lg = math.lgamma
    N = r * (r - 1) / 2
    q = r * (r / k - 1) / 2
    if N - e - q < 0:
        return -1e3
    return (lg(r + 1) - k * lg(r / k + 1) - lg(k + 1) + 0.98 * (k - 1) - 0.5 * math.log(k)
            + lg(N - e + 1) - lg(N - e - q + 1) - lg(N + 1) + lg(N - q + 1))


def new_pop(n, k, cw=0):
    return (np.random.randint(0, k, (7, n)).astype(np.int32),
            np.array([1 << 30, 1 << 30, 0, 0, cw], np.int64))


def all_sets(M, s0):
    n = len(M)
    N = (1 - M).astype(np.int8)
    np.fill_diagonal(N, 0)
    return enum_sets(prep(N)[1], n, s0, 150000, 40000000)


def make_pool(M, S, cap):
    n = len(M)
    sz = (S < n).sum(1)
    d = M.sum(1).astype(float)
    w = np.append(0.06 * (d - d.mean()) + 3.0, 0.0)
    o = np.argsort(-w[S].sum(1))[:cap]
    o = o[np.argsort(-sz[o], kind='stable')]
    S = np.ascontiguousarray(S[o])
    sz = sz[o].astype(np.uint8)
    return S, sz, vertex_bits(S, sz, n)


def do_pack(M, A, pool, k, m, steps, T0, T1):
    n = len(M)
    S, sz, VB = pool
    r = n - m * (float(sz[-1]) + 0.6)
    e = 0.485 * r * (r - 1) / 2
    beta = est(r, e, k - m) - est(r, e + 1, k - m)
    gam = est(r + .5, e, k - m) - est(r - .5, e, k - m)
    ch, mv, nct = pack(A, S, sz, VB, m, steps, beta, gam, T0, T1)
    col = np.full(n, -1, np.int32)
    kk = k
    for s in ch:
        if s >= 0:
            kk -= 1
            col[S[s, :sz[s]]] = kk
    return col, kk, mv / steps, nct / steps


def synth(n, m):
    iu = np.triu_indices(n, 1)
    p = np.random.permutation(len(iu[0]))[:m]
    M = np.zeros((n, n), np.int8)
    M[iu[0][p], iu[1][p]] = 1
    return M + M.T


def warmup():
    M = synth(60, 900)
    A, AB = prep(M)
    greedy(A)
    P, F = new_pop(60, 8)
    head(A, AB, 8, P, F, 2, 50)
    tabu(A, AB, 8, P[0], 50)
    pool = make_pool(M, all_sets(M, 5), 500)
    do_pack(M, A, pool, 10, 3, 50, 1.0, 0.5)


def search(M, A, AB, k, end, prev, log=None):
    now = time.perf_counter
    n = len(M)
    start = now()
    its = 2000 if n <= 150 else 3000 if n <= 350 else 8000
    first = None
    if prev is not None:
        o = np.argsort(np.argsort(-np.bincount(prev)))
        first = o[prev].astype(np.int32)
        bad = first >= k
        first[bad] = np.random.randint(0, k, int(bad.sum()))
        for _ in range(1 if n <= 350 else 5):
            if tabu(A, AB, k, first, its) <= 0:
                return first
            if now() > end:
                return None
    packable = 280 <= n <= 330 and 0.475 < M.sum() / (n * (n - 1)) < 0.525 and 28 < k < n / 9.2
    pool = None

    def seed():
        if pool is None:
            return np.random.randint(0, k, n)
        col, kk, _, _ = do_pack(M, A, pool, k, np.random.randint(12, 15), 5000, .8, .4)
        R = np.flatnonzero(col < 0)
        A2, AB2 = prep(M[R][:, R])
        P2, F2 = new_pop(len(R), kk, 5)
        head(A2, AB2, kk, P2, F2, 12, 1000)
        col[R] = P2[4]
        return col

    arch = []
    run = 0
    while now() < end:
        if packable and run == 1 and end - now() > 0.6:
            S = all_sets(M, 10)
            if len(S) > 500:
                pool = make_pool(M, S, 3000)
        P, F = new_pop(n, k, np.random.randint(5, 8))
        mode = 0 if len(arch) < 4 else (0, 1, 0, 2)[run % 4]
        if run == 0:
            if first is not None:
                P[0] = first
        elif mode == 0:
            for j in (0, 1, 3):
                P[j] = seed()
        else:
            o = np.argsort([a[0] + a[2] * 0.4 + 1.5 * np.random.random() for a in arch])
            P[0] = arch[o[0]][1]
            arch[o[0]][2] += 1
            if mode == 1:
                P[1] = arch[o[1]][1]
                P[3] = arch[o[2]][1]
                arch[o[1]][2] += 1
            else:
                P[1] = seed()
                P[3] = seed()
        run += 1
        last = 0
        bf = 1 << 30
        while now() < end:
            if head(A, AB, k, P, F, 2 if n <= 350 else 1, its) == 0:
                if log is None:
                    return P[4].copy()
                last = F[2]
                break
            if F[1] < bf:
                bf = F[1]
                last = F[2]
            if F[2] - last > (40 if n <= 150 else 110 if n <= 350 else 500):
                break
        if log is not None:
            log.append('m%d:f%d@%d/r%d' % (mode, F[1], last, F[3]))
        if 0 < F[1] < 1 << 30:
            for a in arch:
                if dist(a[1], P[4], k) < n // 3:
                    if F[1] <= a[0]:
                        a[0] = int(F[1])
                        a[1] = P[4].copy()
                    a[2] += 1
                    if log is not None:
                        log[-1] += '='
                    break
            else:
                arch.append([int(F[1]), P[4].copy(), 0])
    return None


def experiment(M, k, end, found):
    now = time.perf_counter
    n = len(M)
    A, AB = prep(M)
    t = now()
    S = all_sets(M, 10)
    print('edges', M.sum() // 2, 'est', est(n, M.sum() // 2, k), 'enum', now() - t,
          np.bincount((S < n).sum(1))[10:])
    pool = make_pool(M, S, 2500)

    def sub(m, steps):
        col, kk, mv, nct = do_pack(M, A, pool, k, m, steps, .75, .35)
        R = np.flatnonzero(col < 0)
        A2, AB2 = prep(M[R][:, R])
        P2, F2 = new_pop(len(R), kk, 5)
        return col, kk, R, A2, AB2, P2, F2

    cfg = ['plain', 'w5', 'w12', 'seed', 'fix']
    res = {c: [] for c in cfg}
    i = 0
    while now() < end - 0.25:
        c = cfg[i % len(cfg)]
        i += 1
        t0 = now()
        P, F = new_pop(n, k, {'plain': 0, 'w12': 12}.get(c, 5))
        tr = []
        if c == 'seed':
            for j in (0, 1, 3):
                col, kk, R, A2, AB2, P2, F2 = sub(13, 6000)
                head(A2, AB2, kk, P2, F2, 12, 1000)
                col[R] = P2[4]
                P[j] = col
        if c == 'fix':
            col, kk, R, A2, AB2, P2, F2 = sub(7, 3000)
            for q in (1, 2):
                while now() < t0 + 0.075 * q and F2[1] > 0:
                    head(A2, AB2, kk, P2, F2, 2, 2500)
                tr.append(int(F2[1]))
            for j in range(5):
                col[R] = P2[j]
                P[j] = col
            F[1] = F2[1]
        for q in range(len(tr) + 1, 5):
            while now() < t0 + 0.075 * q and F[1] > 0:
                head(A, AB, k, P, F, 2, 3000)
            tr.append(int(F[1]))
        if F[1] == 0 and found:
            found(P[4])
        res[c].append('%s g%d r%d d%d' % (tr, F[2], F[3], dist(P[0], P[1], k)))
    for c in cfg:
        print(c, ' | '.join(res[c]))


def solve(instance, tools, time_limit_s):
    now = time.perf_counter
    t0 = now()
    end = t0 + time_limit_s - 0.15
    n = instance['n']
    M = np.zeros((n, n), np.int8)
    for v, nb in instance['adjacency'].items():
        if nb:
            M[int(v) - 1, np.fromiter(nb, np.int64) - 1] = 1
    M = M | M.T
    np.fill_diagonal(M, 0)
    A, AB = prep(M)
    B = {'k': n + 1}

    def found(col):
        u, c = np.unique(col, return_inverse=True)
        if len(u) < B['k'] and not (M & (c[:, None] == c[None, :])).any():
            B['k'] = len(u)
            B['col'] = c
            B['sol'] = {v + 1: int(c[v]) + 1 for v in range(n)}
            tools['submit'](B['sol'])

    found(greedy(A))
    end = t0 + time_limit_s - (0.06 if n <= 350 else 0.2 + n * 2e-4)
    deg = M.sum(1)
    m = int(deg.sum()) // 2
    p = 2 * m / max(1, n * (n - 1))
    randomlike = n >= 50 and 0.3 < p < 0.7 and 0.55 < deg.var() / (n * p * (1 - p)) < 1.6
    while B['k'] > 2 and now() < end:
        k = B['k'] - 1
        budget = 1e9 if n > 120 else 1.0
        if randomlike:
            e = est(n, m, k)
            if n <= 120:
                budget = 0.2 if e > 0 else 0.08 if e > -6 else 0.015
            elif e < 0.04 * n:
                budget = 0.03 if e < 0.02 * n else 0.3
        col = search(M, A, AB, k, min(end, now() + budget), B['col'])
        if col is None:
            break
        found(col)
    return B['sol']
