# Exported by evoheur: candidate 12, ok.
# Made by revise from 11.
# From the run 1: model-written (claude).
# Problem online_bin_packing, --tools fast.
# Training score 1.00050 at 10 s.

import time
import numpy as np
from numba import njit, types
from numba.extending import intrinsic
from llvmlite import ir

F = np.float32
H = 64
CAP = 1.5
OB = 202 * H
OH = OB + 4 * H
OL = OH + 4 * H
NP_ = OL + 2048
XS = NP_
XB = XS + 12 * H
XH = XB + H
XL = XH + H
XK = XL + 512
NX = XK + 64
TL = 2 * H
TS = TL + 512

BD = np.array([0, 2, 5, 10, 18, 32, 56, 100, 180, 320])
DEAD = np.array([7, 6, 5, 4, 4, 3, 3, 2, 2])
KS = [18, 14, 11, 9, 7, 6, 5, 4, 4]
LAM = [.4, .55, .65, .75, .82, .87, .9, .93, .94]
NB = 9
T = 320
NE = [1024, 1024, 768, 512, 320, 192, 96, 64, 32]
SC = [10., 10., 8., 6., 4., 3., 1.8, 1., .5]
EL = [1., 1., 1., 1., .8, .7, .6, .5, .4]
PSZ = [min(4096, 16 * NE[b + 1]) for b in range(NB - 1)] + [4096]
BK = np.zeros(T + 1, np.int64)
for _b in range(NB):
    BK[BD[_b] + 1:BD[_b + 1] + 1] = _b

RS = np.arange(101)
CDF = 1 - np.exp(-((RS + .5) / 45.) ** 3)
CDF[0] = 0.
CDF[100] = 1.
P = np.diff(CDF, prepend=0.)
INV = np.minimum(np.searchsorted(CDF, np.arange(1026) / 1024., side='right'), 100).astype(np.int64)
PE = np.where(RS > 40, P[40] * RS / 40., P)

# ---------------------------------------------------------------- SIMD kernels
VT = ir.VectorType(ir.FloatType(), 16)
I32 = ir.IntType(32)
FL = ('fast',)


def _ptr(ctx, b, sig, args, k, off):
    data = ctx.make_array(sig.args[k])(ctx, b, args[k]).data
    idx = b.add(args[k + 1], ir.Constant(ir.IntType(64), off))
    return b.bitcast(b.gep(data, [idx]), VT.as_pointer())


def _vc(x):
    return ir.Constant(VT, [ir.Constant(ir.FloatType(), x)] * 16)


def _mask(l):
    return ir.Constant(ir.VectorType(I32, len(l)), [ir.Constant(I32, i) for i in l])


@intrinsic
def vdot(tc, A, i, B, j, C, k):
    sg = types.float32(A, types.int64, B, types.int64, C, types.int64)

    def cg(ctx, b, sig, args):
        acc = None
        for o in range(0, H, 16):
            x = b.load(_ptr(ctx, b, sig, args, 0, o), align=4)
            y = b.load(_ptr(ctx, b, sig, args, 2, o), align=4)
            w = b.load(_ptr(ctx, b, sig, args, 4, o), align=4)
            z = b.fadd(x, y, flags=FL)
            c = b.select(b.fcmp_ordered('>', z, _vc(0.)), z, _vc(0.))
            c = b.select(b.fcmp_ordered('<', c, _vc(CAP)), c, _vc(CAP))
            u = b.fsub(z, b.fmul(c, _vc(.5), flags=FL), flags=FL)
            v = b.fmul(b.fmul(c, w, flags=FL), u, flags=FL)
            acc = v if acc is None else b.fadd(acc, v, flags=FL)
        n = 16
        while n > 2:
            n //= 2
            lo = b.shuffle_vector(acc, acc, _mask(list(range(n))))
            hi = b.shuffle_vector(acc, acc, _mask(list(range(n, 2 * n))))
            acc = b.fadd(lo, hi)
        return b.fadd(b.extract_element(acc, ir.Constant(I32, 0)),
                      b.extract_element(acc, ir.Constant(I32, 1)))
    return sg, cg


@intrinsic
def axpy(tc, D, d, A, i, B, j, s):
    # D[d:d+H] = A[i:i+H] + s * B[j:j+H]
    sg = types.void(D, types.int64, A, types.int64, B, types.int64, types.float32)

    def cg(ctx, b, sig, args):
        sv = b.insert_element(_vc(0.), args[6], ir.Constant(I32, 0))
        sv = b.shuffle_vector(sv, sv, _mask([0] * 16))
        for o in range(0, H, 16):
            x = b.load(_ptr(ctx, b, sig, args, 2, o), align=4)
            y = b.load(_ptr(ctx, b, sig, args, 4, o), align=4)
            b.store(b.fadd(x, b.fmul(y, sv, flags=FL), flags=FL),
                    _ptr(ctx, b, sig, args, 0, o), align=4)
        return ctx.get_dummy_value()
    return sg, cg


def aligned(*shape):
    n = int(np.prod(shape))
    a = np.zeros(n + 16, F)
    o = (-a.ctypes.data % 64) // 4
    return a[o:o + n].reshape(shape)


jit = njit(fastmath=True, error_model='numpy')
raw = njit(fastmath=True, error_model='numpy', _nrt=False)


# ---------------------------------------------------------------- basics
@raw
def quant(u):
    s = INV[int(u * 1024)]
    while s < 100 and CDF[s] <= u:
        s += 1
    return s


@raw
def move(h, r, s):
    if r < 100:
        h[r] -= 1
    if r > s:
        h[r - s] += 1


@raw
def steady(D, h, s):
    if h[s] > 0 or s == 100:
        return s
    br = 100
    bq = D[100 - s, min(h[100 - s], 31)]
    for r in range(s + 1, 100):
        if h[r] > 0:
            q = D[r - s, min(h[r - s], 31)] - D[r, min(h[r] - 1, 31)]
            if q < bq:
                bq = q
                br = r
    return br


@raw
def steady_move(D, h, s):
    r = steady(D, h, s)
    move(h, r, s)
    return r


@raw
def simsteady(D, items, COST, h, out):
    tot = 0.
    n = 0
    for e in range(items.shape[0]):
        for r in range(101):
            h[r] = 0
        for i in range(items.shape[1]):
            steady_move(D, h, items[e, i])
            if i >= 2600 and i % 100 == 0:
                for r in range(1, 100):
                    out[n % out.shape[0], r] = h[r]
                    for c in range(h[r]):
                        tot += COST[r, min(c, 31)]
                n += 1
    return tot / n


@raw
def knot(t):
    b = BK[t]
    u = 3. * (t - BD[b] - 1) / (BD[b + 1] - BD[b] - 1)
    k = min(int(u), 2)
    return k, F(u - k)


@raw
def table(w, t, Tb):
    for j in range(TS):
        Tb[j] = 0
    if t == 0:
        for r in range(100):
            for c in range(5):
                Tb[TL + r * 5 + c] = r
        return
    k, f = knot(t)
    for q in range(2):
        g = f if q == 1 else F(1. - f)
        axpy(Tb, 0, Tb, 0, w, OB + (k + q) * H, g)
        axpy(Tb, H, Tb, H, w, OH + (k + q) * H, g)
        for o in range(0, 512, H):
            axpy(Tb, TL + o, Tb, TL + o, w, OL + (k + q) * 512 + o, g)


@raw
def accum(w, Tb, h, R, Z, o):
    m = 0
    for r in range(1, 100):
        R[m] = r
        m += np.int64(h[r] > 0)
    R[m] = 100
    axpy(Z, o, Tb, 0, w, 0, F(0.))
    l = 0.
    for i in range(m):
        r = R[i]
        c = h[r]
        axpy(Z, o, Z, o, w, 2 * r * H, F(1.))
        l += Tb[TL + r * 5]
        if c > 1:
            axpy(Z, o, Z, o, w, (2 * r + 1) * H, F(c - 1))
            for k in range(1, c):
                l += Tb[TL + r * 5 + min(k, 4)]
    return m, l


@raw
def prep(w, Tb, h, R, Z, L):
    o = np.int64(101 * H)
    m, l = accum(w, Tb, h, R, Z, o)
    for i in range(m):
        r = R[i]
        c = h[r] - 1
        axpy(Z, i * H, Z, o, w, (2 * r + min(c, 1)) * H, F(-1.))
        L[i] = l - Tb[TL + r * 5 + min(c, 4)]
    axpy(Z, m * H, Z, o, w, 0, F(0.))
    L[m] = l
    return m


@raw
def best(w, Tb, h, R, Z, L, m, s):
    if h[s] > 0:
        i = 0
        while R[i] < s:
            i += 1
        return L[i] + vdot(Z, i * H, w, 0, Tb, H), s, 1e9, s
    q1 = 1e9
    q2 = 1e9
    r1 = 100
    r2 = 100
    i = m
    while i >= 0 and R[i] >= s:
        r = R[i]
        n = r - s
        c = h[n]
        q = L[i] + Tb[TL + n * 5 + min(c, 4)] + vdot(Z, i * H, w, (2 * n + min(c, 1)) * H, Tb, H)
        a = q < q1
        r2 = r1 if a else (r if q < q2 else r2)
        q2 = min(q2, max(q, q1))
        r1 = r if a else r1
        q1 = min(q, q1)
        i -= 1
    return q1, r1, q2, r2


@raw
def bestq(w, Tb, h, R, Z, L, m, s):
    q1 = 1e9
    i = m
    while i >= 0 and R[i] >= s:
        n = R[i] - s
        c = h[n]
        q = L[i] + Tb[TL + n * 5 + min(c, 4)] + vdot(Z, i * H, w, (2 * n + min(c, 1)) * H, Tb, H)
        q1 = min(q, q1)
        i -= 1
    return q1


@raw
def backup(w, Tb, h, R, Z, L, m, K, u0):
    y = 0.
    pe = 0.
    for i in range(m):
        p = P[R[i]]
        pe += p
        y += p * (L[i] + vdot(Z, i * H, w, 0, Tb, H))
    if K == 0:
        for s in range(1, 101):
            if h[s] == 0:
                y += P[s] * bestq(w, Tb, h, R, Z, L, m, s)
        return y
    d = (1. - pe) / K
    u = u0 * d
    i = 0
    for k in range(K):
        while i < m and u >= CDF[R[i] - 1]:
            u += P[R[i]]
            i += 1
        y += d * bestq(w, Tb, h, R, Z, L, m, quant(min(u, 1.)))
        u += d
    return y


# ---------------------------------------------------------------- training
@jit
def gen(W, b, ne, src, ns, dst, nd, pos, HS, Y, K, lam, eps, Tb, Z):
    lo = BD[b]
    hi = BD[b + 1]
    n = hi - lo
    R = np.zeros(102, np.int64)
    L = np.zeros(102)
    Q = np.zeros(n * ne)
    cur = np.zeros((ne, 101), np.int16)
    for e in range(ne):
        k = int(np.random.random() * ns)
        if b < 6 or np.random.random() > .005:
            for r in range(DEAD[b] + 1, 101):
                cur[e, r] = src[k, r]
    for i in range(n):
        t = hi - i - 1
        w = W[BK[t]]
        table(w, t, Tb)
        tau = 60. / (t + 5) + .05
        for e in range(ne):
            h = cur[e]
            x = i * ne + e
            g = HS[x]
            for r in range(101):
                g[r] = h[r]
            m = prep(w, Tb, h, R, Z, L)
            Y[x] = backup(w, Tb, h, R, Z, L, m, K, np.random.random())
            s = quant(np.random.random())
            q1, r1, q2, r2 = best(w, Tb, h, R, Z, L, m, s)
            if q2 - q1 < tau and np.random.random() < eps:
                q1 = q2
                r1 = r2
            move(h, r1, s)
            if r1 - s <= DEAD[b]:
                h[r1 - s] = 0
                q1 -= r1 - s
            Q[x] = q1
    for x in range((n - 1) * ne - 1, -1, -1):
        Y[x] += lam * (Y[x + ne] - Q[x])
    if b > 0:
        for e in range(ne):
            k = (pos + e) % nd
            for r in range(101):
                dst[k, r] = cur[e, r]


@raw
def update(w, G, M, V, step, le, lo, dead, MU):
    for q in range(4):
        axpy(G, NX, G, NX, G, OB + q * H, F(1.))
    for r in range(dead + 1, 100):
        k = min(r // 9, 10)
        f = F(r / 9. - k)
        g = F(1. - f)
        for c in range(2):
            o = (2 * r + c) * H
            axpy(G, o, G, o, G, NX, F(-MU[r, c]))
            axpy(G, NX + H, G, NX + H, w, o, F(MU[r, c]))
            axpy(G, XS + k * H, G, XS + k * H, G, (2 * r + c) * H, g)
            axpy(G, XS + (k + 1) * H, G, XS + (k + 1) * H, G, (2 * r + c) * H, f)
        for q in range(4):
            o = OL + q * 512 + r * 5
            a = G[o] + G[o + 1] + G[o + 2] + G[o + 3] + G[o + 4]
            G[XK + q * 16 + k] += g * a
            G[XK + q * 16 + k + 1] += f * a
    for q in range(4):
        axpy(G, XB, G, XB, G, OB + q * H, F(1.))
        axpy(G, XH, G, XH, G, OH + q * H, F(1.))
        for o in range(0, 512, H):
            axpy(G, XL + o, G, XL + o, G, OL + q * 512 + o, F(1.))
    c2 = F(1. / (1. - .998 ** float(step)))
    for j in range(NX):
        g = G[j] + F(1e-12)
        m = F(.9) * M[j] + F(.1) * g
        v = F(.998) * V[j] + F(.002) * g * g
        M[j] = m
        V[j] = v
        G[j] = m / (np.sqrt(v * c2) + F(1e-3))
    for r in range(dead + 1, 100):
        lr = le * min(1., r / 18.)
        k = min(r // 9, 10)
        f = F(r / 9. - k)
        g = F(1. - f)
        for c in range(2):
            o = (2 * r + c) * H
            axpy(w, o, w, o, G, o, F(-.5 * lr))
            axpy(w, o, w, o, G, XS + k * H, F(-.7 * lr * g))
            axpy(w, o, w, o, G, XS + (k + 1) * H, F(-.7 * lr * f))
            axpy(G, NX + H, G, NX + H, w, o, F(-MU[r, c]))
        for q in range(4):
            o = OL + q * 512 + r * 5
            a = F(.5 * lo * (g * G[XK + q * 16 + k] + f * G[XK + q * 16 + k + 1]))
            for c in range(5):
                w[o + c] -= a
    for q in range(4):
        o = OB + q * H
        axpy(w, o, w, o, G, o, F(-le))
        axpy(w, o, w, o, G, XB, F(-le))
        axpy(w, o, w, o, G, NX + H, F(1.))
        o = OH + q * H
        axpy(w, o, w, o, G, o, F(-.3 * lo))
        axpy(w, o, w, o, G, XH, F(-.5 * lo))
        for j in range(0, 512, H):
            o = OL + q * 512 + j
            axpy(w, o, w, o, G, o, F(-.3 * lo))
            axpy(w, o, w, o, G, XL + j, F(-.6 * lo))
        for r in range(dead + 1):
            for c in range(5):
                w[OL + q * 512 + r * 5 + c] = r
    for j in range(NX + 2 * H):
        G[j] = 0


@jit
def fit(w, b, ne, HS, Y, order, ng, G, M, V, step, le, lo, sc, Tb, Z):
    MU = np.zeros((101, 2))
    nmu = 0
    for x in range(0, 32 * len(order), 13):
        nmu += 1
        for r in range(100):
            MU[r, 0] += min(HS[x, r], 1)
            MU[r, 1] += max(HS[x, r] - 1, 0)
    for r in range(100):
        MU[r, 0] /= nmu
        MU[r, 1] /= nmu
    RR = np.zeros((32, 102), np.int64)
    mm = np.zeros(32, np.int64)
    er = np.zeros(32)
    GT = np.zeros(TS, np.float32)
    dz = np.zeros(H, np.float32)
    loss = 0.
    isc = F(1. / sc)
    for it in range(len(order)):
        x0 = order[it] * 32
        t = BD[b + 1] - x0 // ne
        table(w, t, Tb)
        mu = 0.
        for e in range(32):
            m, l = accum(w, Tb, HS[x0 + e], RR[e], Z, e * H)
            mm[e] = m
            er[e] = l + vdot(Z, e * H, w, 0, Tb, H) - Y[x0 + e]
            mu += er[e] / 32
        for j in range(TS):
            GT[j] = 0
        for e in range(32):
            d0 = er[e] - mu
            loss += d0 * d0
            d = F(min(5., max(-5., d0 / sc)))
            d2 = d * isc
            ze = Z[e * H:]
            for j in range(H):
                z = ze[j]
                c = min(max(z, F(0.)), F(CAP))
                dz[j] = d2 * c * Tb[H + j]
                GT[H + j] += d * c * (z - F(.5) * c)
            axpy(GT, 0, GT, 0, dz, 0, F(1.))
            for i in range(mm[e]):
                r = RR[e, i]
                n = HS[x0 + e, r]
                o = 2 * r * H
                axpy(G, o, G, o, dz, 0, F(1.))
                GT[TL + r * 5] += d
                if n > 1:
                    axpy(G, o + H, G, o + H, dz, 0, F(n - 1))
                    for k in range(1, n):
                        GT[TL + r * 5 + min(k, 4)] += d
        k, f = knot(t)
        for q in range(2):
            g = f if q == 1 else F(1. - f)
            o = OB + (k + q) * H
            axpy(G, o, G, o, GT, 0, g)
            o = OH + (k + q) * H
            axpy(G, o, G, o, GT, H, g)
            for j in range(0, 512, H):
                o = OL + (k + q) * 512 + j
                axpy(G, o, G, o, GT, TL + j, g)
        if it % ng == ng - 1:
            step += 1
            update(w, G, M, V, step, le, lo, DEAD[b], MU)
    return step, loss / (32 * len(order))


# ---------------------------------------------------------------- play
@jit
def decide(W, TB, h, t, s, deep, R, Z, L):
    # t = number of items that come after this one
    if h[s] > 0 or s == 100:
        return s
    w = W[BK[t]]
    Tb = TB[t]
    m = prep(w, Tb, h, R, Z, L)
    q1, r1, q2, r2 = best(w, Tb, h, R, Z, L, m, s)
    tau = 70. / (t + 6)
    if t == 0 or t > deep or q2 - q1 > tau:
        return r1
    cand = np.zeros(102, np.int64)
    nc = 0
    for i in range(m + 1):
        n = R[i] - s
        if n > 0:
            c = h[n]
            q = L[i] + Tb[TL + n * 5 + min(c, 4)] + vdot(Z, i * H, w, (2 * n + min(c, 1)) * H, Tb, H)
            if q <= q1 + tau:
                cand[nc] = R[i]
                nc += 1
    w = W[BK[t - 1]]
    Tb = TB[t - 1]
    bq = 1e9
    for i in range(nc):
        r = cand[i]
        move(h, r, s)
        m = prep(w, Tb, h, R, Z, L)
        q = backup(w, Tb, h, R, Z, L, m, nc - nc, 0.)
        h[r - s] -= 1
        if r < 100:
            h[r] += 1
        if q < bq:
            bq = q
            r1 = r
    return r1


@jit
def evaluate(W, TB, pool, items, deep, R, Z, L, out):
    # final waste, with the luck of the draw removed by a martingale control variate
    h = np.zeros(101, np.int16)
    for e in range(len(out)):
        for r in range(101):
            h[r] = pool[(e * 7) % 4096, r]
        y = 0.
        for t in range(T - 1, -1, -1):
            s = items[e, t]
            w = W[BK[t]]
            Tb = TB[t]
            m = prep(w, Tb, h, R, Z, L)
            q1, r1, q2, r2 = best(w, Tb, h, R, Z, L, m, s)
            if t < 150:
                K = 0 if t < 25 else (16 if t < 60 else 4)
                y += backup(w, Tb, h, R, Z, L, m, K, np.random.random()) - q1
            if t <= deep:
                r1 = decide(W, TB, h, t, s, deep, R, Z, L)
            move(h, r1, s)
        for r in range(100):
            y += r * h[r]
        out[e] = y


TB_ = aligned(TS)
Z_ = aligned(103 * H)
R_ = np.zeros(102, np.int64)
L_ = np.zeros(102)
HIST = np.zeros(101, np.int16)
S = {}
LOG = []
KA = [1, 4, 8, 13, 19, 26, 34, 42, 50, 60, 70, 82, 99]
KG = [1, 15, 35, 60, 99]


def draw(rng, *shape):
    return np.clip(np.rint(45 * rng.weibull(3., shape)), 1, 100).astype(np.int64)


def potential(x):
    a = np.exp(np.interp(RS, KA, x[:13]))
    g = np.exp(.5 * np.interp(RS, KG, x[13:]))
    D = a[:, None] * np.arange(1., 33.)[None, :] ** g[:, None]
    D[0] = 0
    return np.ascontiguousarray(D)


def tune_steady(rng, secs):
    c = np.arange(1., 33.)[None, :]
    COST = RS[:, None] * np.exp(-300 * (PE + .1 * np.minimum(CDF, .1))[:, None] / c ** .6) + .12
    x = np.array([0.02, 0.39, -0.51, -0.92, -2.36, -3.61, -4.43, -4.88, -5.11, -4.75, -5.04,
                  -4.67, -5.87, 0.62, 0.12, 1.34, 0.81, 0.7])
    h = np.zeros(101, np.int16)
    out = np.zeros((1, 101), np.int16)
    f0 = simsteady(potential(x), draw(rng, 20, 4701), COST, h, out)
    wt = np.log(10.5) - np.log(np.arange(1, 11))
    wt /= wt.sum()
    t0 = time.time()
    while True:
        p = (time.time() - t0) / secs
        if p >= 1:
            break
        it = draw(rng, 8, 4701)
        n = rng.standard_normal((14, 18)) * (.22 - .1 * p)
        n = np.vstack([n, -n])
        f = [simsteady(potential(x + d), it, COST, h, out) for d in n]
        x = x + (1 - .6 * p) * (wt @ n[np.argsort(f)[:10]])
    D = potential(x)
    pool = np.zeros((4096, 101), np.int16)
    f1 = simsteady(D, draw(rng, 190, 4701), COST, h, pool)
    LOG.append('ES %.1f -> %.1f bins %.1f small-room %.2f x=%s' % (
        f0, f1, pool.sum(1).mean(), (pool[:, :8] @ RS[:8]).mean(), np.round(x, 2).tolist()))
    return D, pool


HS_ = np.zeros((12000, 101), np.int16)
Y_ = np.zeros(12000)


class Model:
    def __init__(self, W=None, pool=None):
        self.W = aligned(NB, NP_)
        self.pool = np.zeros((NB, 4096, 101), np.int16)
        if W is not None:
            self.W[:] = W
            self.pool[:] = pool
        self.G = aligned(NB, NX + 2 * H)
        self.M = aligned(NB, NX)
        self.V = aligned(NB, NX)
        self.step = [0] * NB
        self.loss = np.zeros(NB)
        self.n = 0

    def gen(self, b, K, lam, eps):
        gen(self.W, b, NE[b], self.pool[b], PSZ[b], self.pool[b - 1], PSZ[b - 1],
            self.n * NE[b], HS_, Y_, K, lam, eps, TB_, Z_)

    def round(self, rng, lr, lam, K, ng, ep, eps):
        for b in range(NB):
            self.gen(b, int(KS[b] * K + .5), max(.2, 1 - (1 - LAM[b]) * lam), eps)
            n = NE[b] * int(BD[b + 1] - BD[b]) // 32
            for k in range(ep):
                self.step[b], l = fit(self.W[b], b, NE[b], HS_, Y_, rng.permutation(n), ng,
                                      self.G[b], self.M[b], self.V[b], self.step[b],
                                      lr * EL[b], lr * SC[b], SC[b], TB_, Z_)
                if k == 0:
                    self.loss[b] += .1 * (l - self.loss[b])
        self.n += 1

    def train(self, rng, secs, lr):
        t0 = time.time()
        while True:
            p = (time.time() - t0) / secs
            if p >= 1:
                break
            self.round(rng, lr * min(1., .2 + 80 * p) * ((1 - p) ** 1.7 + .003),
                       1. + 1.2 * p, .9 + .5 * p, 2 if p < .3 else 4, 1, .25 - .12 * p)

    def tables(self):
        TB = aligned(T + 1, TS)
        for t in range(T + 1):
            table(self.W[BK[t]], t, TB[t])
        return TB

    def score(self, items, n, deep):
        out = np.zeros(n)
        evaluate(self.W, self.tables(), self.pool[NB - 1], items, deep, R_, Z_, L_, out)
        return out.mean(), out.std() / n ** .5


def initial(rng, top):
    m = Model()
    m.pool[NB - 1] = top
    for b in range(NB):
        for k in range(4):
            t = BD[b] + 1 + (BD[b + 1] - BD[b] - 1) * k / 3.
            l = RS[:, None] / (1 + t * PE[:, None] / np.arange(1., 6.)[None, :]) ** 2
            l[:DEAD[b] + 1] = RS[:DEAD[b] + 1, None]
            m.W[b, OL + k * 512:OL + k * 512 + 505] = l.ravel()
    for b in range(NB - 1, 0, -1):
        for i in range(-(-PSZ[b - 1] // NE[b])):
            m.n = i
            m.gen(b, 1, 0., 0.)
    for b in range(NB):
        X = np.vstack([m.pool[b, :512], m.pool[max(b - 1, 0), :512]]).astype(float)
        E = np.zeros((101, H))
        for j in range(H):
            nk = rng.integers(3, 13)
            E[:, j] = np.interp(RS, np.linspace(0, 100, nk), rng.standard_normal(nk))
        E *= np.minimum(1., RS / 15.)[:, None]
        E[100] = 0
        E[:DEAD[b] + 1] = 0
        E *= .6 / ((X @ E).std(0) + 1e-6)
        bias = -(X @ E).mean(0) + .2 + .4 * rng.standard_normal(H)
        m.W[b, :OB] = np.repeat(E, 2, axis=0).ravel()
        m.W[b, OB:OH] = np.tile(bias, 4)
        m.W[b, OH:OL] = np.tile(SC[b] * (.02 + .04 * rng.standard_normal(H)), 4)
    return m


def warmup():
    t0 = time.time()
    rng = np.random.default_rng(np.random.randint(1 << 30))
    D, top = tune_steady(rng, 2.5)
    steady_move(D, np.zeros(101, np.int16), 40)
    base = initial(rng, top)
    items = draw(rng, 2000, T)
    m = Model(base.W, base.pool)
    m.round(rng, 1e-4, 1., 1., 2, 1, .2)
    m.score(items, 2, 100)
    decide(m.W, m.tables(), np.zeros(101, np.int16), 10, 40, 100, R_, Z_, L_)
    LOG.append('ready %.1f' % (time.time() - t0))
    m.train(rng, 111 - (time.time() - t0), .009)
    for b in range(NB):
        X = m.pool[b, :512].astype(float)
        E = m.W[b, :OB].reshape(101, 2, H)
        z = np.minimum(X, 1) @ E[:, 0] + np.maximum(X - 1, 0) @ E[:, 1] + m.W[b, OB + 3 * H:OH]
        on = (z > 0).mean(0)
        LOG.append('b%d bins %.1f tiny %.1f dead units %d active %.2f zsd %.2f head %.3f' % (
            b, X[:, 8:].sum(1).mean(), (X[:, :8] @ RS[:8]).mean(), (on < .01).sum(), on.mean(),
            z.std(0).mean(), np.abs(m.W[b, OH:OL]).mean()))
    LOG.append('final %.2f +- %.2f' % m.score(items, 1500, -1))
    LOG.append('deep %.2f +- %.2f' % m.score(items, 1500, 80))
    LOG.append('rounds %d rms %s t=%.1f' % (m.n, np.round(m.loss ** .5, 2).tolist(), time.time() - t0))
    S['D'] = D
    S['W'] = m.W
    S['TB'] = m.tables()


LEFT = 0


def priority(item, bins):
    global LEFT
    if LEFT <= 0:
        LEFT = len(bins)
        HIST[:] = 0
        print('\n'.join(LOG))
    LEFT -= 1
    s = int(item)
    if LEFT > T:
        r = steady_move(S['D'], HIST, s)
    else:
        r = decide(S['W'], S['TB'], HIST, LEFT, s, 80, R_, Z_, L_)
        if r < 100:
            HIST[r] -= 1
        if r > s:
            HIST[r - s] += 1
        if LEFT == 0:
            print('waste', int(HIST @ RS), np.repeat(RS, HIST).tolist())
    return (bins == r).view(np.int8)
