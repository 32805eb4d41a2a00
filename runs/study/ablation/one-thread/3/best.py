# Exported by evoheur: candidate 12, ok.
# Made by revise from 11.
# From the run 3: model-written (claude).
# Problem psp, --tools none.
# Training score 1.01539 at 2 s.

import time
import math
import numpy as np
from numba import njit, types
from numba.extending import intrinsic, register_model, models
from llvmlite import ir

INF = 1 << 26
BIG = 1 << 20
MT = 24
I32 = ir.IntType(32)
VT = ir.VectorType(I32, 16)


class VecT(types.Type):
    def __init__(self):
        super().__init__(name="PortVec16")


vec = VecT()


@register_model(VecT)
class VecModel(models.PrimitiveModel):
    def __init__(self, dmm, fe_type):
        super().__init__(dmm, fe_type, VT)


@intrinsic
def ptr(tc, a):
    def cg(ctx, b, sig, args):
        return ctx.make_array(sig.args[0])(ctx, b, args[0]).data
    return types.CPointer(a.dtype)(a), cg


@intrinsic
def off(tc, p, i):
    def cg(ctx, b, sig, args):
        return b.gep(args[0], [args[1]])
    return p(p, types.int64), cg


@intrinsic
def vld(tc, p, i):
    def cg(ctx, b, sig, args):
        return b.load(b.bitcast(b.gep(args[0], [args[1]]), VT.as_pointer()), align=4)
    return vec(p, types.int64), cg


@intrinsic
def vst(tc, p, i, v):
    def cg(ctx, b, sig, args):
        b.store(args[2], b.bitcast(b.gep(args[0], [args[1]]), VT.as_pointer()), align=4)
        return ctx.get_dummy_value()
    return types.none(p, types.int64, vec), cg


@intrinsic
def vb(tc, x):
    def cg(ctx, b, sig, args):
        u = ir.Constant(VT, ir.Undefined)
        v = b.insert_element(u, b.trunc(args[0], I32), ir.Constant(I32, 0))
        return b.shuffle_vector(v, u, ir.Constant(VT, [ir.Constant(I32, 0)] * 16))
    return vec(types.int64), cg


@intrinsic
def vadd(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.add(args[0], args[1])
    return vec(vec, vec), cg


@intrinsic
def vsub(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.sub(args[0], args[1])
    return vec(vec, vec), cg


@intrinsic
def vmin(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.select(b.icmp_signed('<', args[0], args[1]), args[0], args[1])
    return vec(vec, vec), cg


@intrinsic
def vmax(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.select(b.icmp_signed('>', args[0], args[1]), args[0], args[1])
    return vec(vec, vec), cg


@intrinsic
def hmin(tc, x):
    def cg(ctx, b, sig, args):
        v = args[0]
        for s in (8, 4, 2, 1):
            m = ir.Constant(VT, [ir.Constant(I32, i ^ s) for i in range(16)])
            w = b.shuffle_vector(v, v, m)
            v = b.select(b.icmp_signed('<', v, w), v, w)
        return b.sext(b.extract_element(v, ir.Constant(I32, 0)), ir.IntType(64))
    return types.int64(vec), cg


jit = njit(error_model='numpy', fastmath=True)
inner = njit(error_model='numpy', fastmath=True, no_cpython_wrapper=True)

# H: 0 n, 1 K, 2 R, 3 TS, 4 W, 5 eps, 6 TE
# VD: 0 lo, 1 nA, 3 nC, 4 tin, 5 D, 6 tout, 7 Lin, 8 Lout, 9 pen, 10 q1, 11 jmin, 12 ntri, 13 mincost
# solution row: 0 served, 1 a, 2 b, 3 o, 4 berth, 5-7 in, 8-10 out, 11 cost


@inner
def mk(A, RS):
    return (ptr(A[0]), ptr(A[1]), ptr(A[2]), ptr(A[3]), ptr(A[4]), ptr(A[5]),
            ptr(A[6]), ptr(A[7]), ptr(A[8]), ptr(A[9]), ptr(RS), ptr(A[10]), ptr(A[11]), ptr(A[12]))


@inner
def rnd(G, m):
    p = G[10]
    x = p[0]
    x ^= x << 13
    x ^= (x >> 7) & 0x01FFFFFFFFFFFFFF
    x ^= x << 17
    p[0] = x
    return (((x >> 20) & 0x3FFFFFFF) * m) >> 30


@inner
def book(G, r, s, L, sg):
    TS = G[0][3]
    ps = off(G[6], r * TS)
    pd = off(G[7], r * TS)
    if sg == 2 or sg == -2:
        pd = G[13]
    lo = vb(pd[s])
    hi = vb(pd[s + L])
    t = 0
    if sg > 0:
        while t < TS:
            vst(ps, t, vadd(vld(ps, t), vsub(vmin(vmax(vld(pd, t), lo), hi), lo)))
            t += 16
    else:
        while t < TS:
            vst(ps, t, vsub(vld(ps, t), vsub(vmin(vmax(vld(pd, t), lo), hi), lo)))
            t += 16


@inner
def put(G, i, s, tg):
    if s[0] == 0:
        return
    sg = 1 if tg > 0 else -1
    v = off(G[1], i * 16)
    TS = G[0][3]
    r = s[4]
    cap = G[0][16 + r]
    ps = off(G[6], r * TS)
    pd = off(G[7], r * TS)
    u = off(G[11], r * TS)
    e = s[2] + v[5]
    acc = 0
    for t in range(s[2], e):
        x = u[t]
        u[t] = x + sg
        acc += (pd[t + 1] - pd[t]) * (max(x, x + sg) >= cap) * sg
        ps[t + 1] += acc
    if acc != 0:
        av = vb(abs(acc))
        ms = off(G[12], TS - e - 1)
        c = 0
        while c < TS:
            y = vmin(av, vld(ms, c))
            if sg > 0:
                vst(ps, c, vadd(vld(ps, c), y))
            else:
                vst(ps, c, vsub(vld(ps, c), y))
            c += 16
    for q in range(3):
        if s[5 + q] >= 0:
            book(G, s[5 + q], s[1], v[7], tg)
        if s[8 + q] >= 0:
            book(G, s[8 + q], s[3], v[8], tg)


@inner
def teams(G, i, d, t0, L, X, S, nz):
    H = G[0]
    K = H[1]
    TS = H[3]
    W = H[4]
    tc = off(G[3], (2 * i + d) * K)
    Q = off(G[4], i * K)
    q1 = G[1][i * 16 + 10]
    m = vb(INF)
    vst(S, K * W, m)
    k = K - 1
    p = off(G[6], k * TS + t0)
    while k >= q1:
        x = vadd(vsub(vld(p, L), vld(p, 0)), vb(tc[k] + nz[k]))
        m = vmin(m, x)
        vst(S, k * W, m)
        p = off(p, -TS)
        k -= 1
    best = m
    while k >= 0:
        x = vadd(vsub(vld(p, L), vld(p, 0)), vb(tc[k] + nz[k]))
        m = vmin(m, x)
        vst(X, k * W, x)
        vst(S, k * W, m)
        best = vmin(best, vadd(x, vld(S, Q[k])))
        p = off(p, -TS)
        k -= 1
    tr = off(G[5], i * MT * 3)
    for e in range(G[1][i * 16 + 12]):
        best = vmin(best, vadd(vadd(vld(X, tr[3 * e]), vld(X, tr[3 * e + 1])), vld(S, tr[3 * e + 2])))
    vst(X, K * W, best)
    return vmax(vmin(best, vb(INF)), vb(-BIG))


@inner
def pick(G, i, d, X, S, out):
    K = G[0][1]
    W = G[0][4]
    best = X[K * W]
    Q = off(G[4], i * K)
    q1 = G[1][i * 16 + 10]
    tc = off(G[3], (2 * i + d) * K)
    out[1] = -1
    out[2] = -1
    q = -1
    c = 0
    if S[q1 * W] == best:
        q = q1 * W
    else:
        for k in range(q1):
            if X[k * W] + S[Q[k]] == best:
                q = Q[k]
                out[1] = k
                c = tc[k]
                break
        if q < 0:
            tr = off(G[5], i * MT * 3)
            for e in range(G[1][i * 16 + 12]):
                if X[tr[3 * e]] + X[tr[3 * e + 1]] + S[tr[3 * e + 2]] == best:
                    q = tr[3 * e + 2]
                    out[1] = tr[3 * e] // W
                    out[2] = tr[3 * e + 1] // W
                    c = tc[out[1]] + tc[out[2]]
                    break
    if q < 0 or q >= K * W:
        return -1
    k = np.int64(np.uint32(q) // np.uint32(W))
    val = S[q]
    while k < K - 1 and S[(k + 1) * W] == val:
        k += 1
    out[0] = k
    return c + tc[k]


@inner
def respond(G, i, s, limit):
    H = G[0]
    K = H[1]
    R = H[2]
    TS = H[3]
    W = H[4]
    eps = H[5]
    v = off(G[1], i * 16)
    s[0] = 0
    s[11] = v[9]
    nA = v[1]
    if nA <= 0:
        return
    nC = v[3]
    lo = v[0]
    tb = lo + v[4]
    D = v[5]
    to = tb + D
    blk = (R + 2) * W
    X0 = G[8]
    S0 = off(X0, blk)
    X1 = off(S0, blk)
    S1 = off(X1, blk)
    XB = off(S1, blk)
    A = off(XB, blk + W)
    B = off(A, 2 * W)
    C = off(B, 2 * W)
    st = off(G[2], i * 2 * W)
    nz = off(G[9], rnd(G, 4096))
    nz1 = off(nz, R)
    nt = off(nz1, K)
    c = 0
    while c < nC:
        if c < nA:
            x = teams(G, i, 0, lo + c, v[7], off(X0, c), off(S0, c), nz)
            vst(A, c, vadd(vadd(x, vld(st, c)), vld(nt, c)))
        else:
            vst(A, c, vb(INF))
        m = vb(INF)
        for j in range(v[11], R):
            p = off(G[6], j * TS + tb + c)
            x = vadd(vsub(vld(p, D), vld(p, 0)), vb(nz[j]))
            vst(XB, j * W + c, x)
            m = vmin(m, x)
        vst(XB, c, m)
        x = vld(A, c)
        for e in range(1, eps + 1):
            x = vmin(x, vld(A, c - e))
        vst(B, c, vadd(x, vmax(m, vb(-BIG))))
        x = vld(B, c)
        for e in range(1, eps + 1):
            x = vmin(x, vld(B, c - e))
        x = vadd(x, vld(st, W + c))
        if hmin(x) < limit:
            x = vadd(x, teams(G, i, 1, to + c, v[8], off(X1, c), off(S1, c), nz1))
            vst(C, c, x)
        else:
            vst(C, c, vb(INF))
        c += 16
    z = 0
    best = C[0]
    for e in range(1, nC):
        if C[e] < best:
            best = C[e]
            z = e
    if best >= limit:
        return
    y = z
    for e in range(1, eps + 1):
        if B[z - e] < B[y]:
            y = z - e
    a = y
    for e in range(1, eps + 1):
        if A[y - e] < A[a]:
            a = y - e
    if a < 0 or a >= nA:
        return
    j = np.int64(v[11])
    while j < R - 1 and XB[j * W + y] != XB[y]:
        j += 1
    c0 = pick(G, i, 0, off(X0, a), off(S0, a), off(s, 5))
    c1 = pick(G, i, 1, off(X1, z), off(S1, z), off(s, 8))
    if c0 < 0 or c1 < 0:
        return
    if lo + a + v[7] > to + z:
        for e in range(5, 8):
            if s[e] >= 0 and (s[e] == s[8] or s[e] == s[9] or s[e] == s[10]):
                return
    s[0] = 1
    s[1] = lo + a
    s[2] = tb + y
    s[3] = to + z
    s[4] = j
    s[11] = c0 + c1 + st[a] + st[W + z]


@inner
def hard(G, lam, th):
    H = G[0]
    TS = H[3]
    for r in range(H[2]):
        a = 0
        for t in range(TS):
            G[6][r * TS + t] = a
            G[11][r * TS + t] = 0
            G[7][r * TS + t] = min(t, 2000) * BIG
            a += int(lam[r * TS + t] * th)


@inner
def fits(G, i, s):
    TS = G[0][3]
    v = off(G[1], i * 16)
    p = off(G[6], s[4] * TS + s[2])
    if p[v[5]] - p[0] >= BIG:
        return False
    for d in range(2):
        for q in range(3):
            k = s[5 + 3 * d + q]
            if k >= 0:
                p = off(G[6], k * TS + s[1 + 2 * d])
                if p[v[7 + d]] - p[0] >= BIG:
                    return False
    return True


@inner
def cp(a, b, m):
    for e in range(m):
        a[e] = b[e]


@inner
def shuffle(G, o, n):
    for e in range(1, n):
        j = rnd(G, e + 1)
        x = o[e]
        o[e] = o[j]
        o[j] = x


@jit
def soft(A, RS, sol, tmp, bsol, bc, lam, sc, WW, order, freq, sweeps, rho, up, dn, rep, info, wu, dec):
    G = mk(A, RS)
    H = G[0]
    n = H[0]
    R = H[2]
    TS = H[3]
    TE = H[6]
    S = ptr(sol)
    T = ptr(tmp)
    o = ptr(order)
    la = ptr(lam)
    u = G[11]
    wp = ptr(WW)
    PS = G[6]
    PD = G[7]
    for sw in range(sweeps):
        for e in range(R * TS):
            u[e] = 0
        cost = 0
        for i in range(n):
            s = off(S, i * 12)
            cost += s[11]
            freq[i] += 0.003 * (s[0] - freq[i])
            if s[0]:
                v = off(G[1], i * 16)
                e = s[4] * TS + s[2]
                u[e] += 1
                u[e + v[5]] -= 1
                for d in range(2):
                    for q in range(3):
                        k = s[5 + 3 * d + q]
                        if k >= 0:
                            e = k * TS + s[1 + 2 * d]
                            u[e] += 1
                            u[e + v[7 + d]] -= 1
        ov = 0
        for r in range(R):
            m = 0
            cap = H[16 + r]
            for e in range(r * TS, r * TS + TE):
                m += u[e]
                u[e] = m
                ov += max(m - cap, 0)
        info[0] = cost
        info[1] = ov
        if ov == 0 and cost < bc[0]:
            bc[0] = cost
            cp(ptr(bsol), S, n * 12)
        elif rep > 0 and cost + ov * 1500 < bc[0] and (sw == 0 or ov <= rep):
            cp(off(u, R * TS), u, R * TS)
            hard(G, la, 0.1)
            cp(T, S, n * 12)
            for e in range(n):
                i = np.int64(o[e])
                s = off(T, i * 12)
                if s[0]:
                    if fits(G, i, s):
                        put(G, i, s, 1)
                    else:
                        s[0] = -1
            for ps in range(2):
                for e in range(n):
                    i = np.int64(o[e])
                    s = off(T, i * 12)
                    if s[0] == ps - 1:
                        respond(G, i, s, G[1][i * 16 + 9] + 0)
                        put(G, i, s, 1)
            c2 = 0
            for i in range(n):
                c2 += T[i * 12 + 11]
            if c2 < bc[0]:
                bc[0] = c2
                cp(ptr(bsol), T, n * 12)
            cp(u, off(u, R * TS), R * TS)
        for r in range(R):
            h = np.float32(0.5 * rho * sc[r])
            fu = np.float32(up * sc[r])
            fd = np.float32(dn * sc[r])
            z = np.float32(0.0)
            b0 = r * TS
            fc = np.float32(H[16 + r])
            fw = np.float32(wu * sc[r])
            de = np.float32(dec)
            for e in range(b0, b0 + TS):
                g = np.float32(u[e]) - fc
                w = min(max(wp[e] * de + max(g, z) * fw, np.float32(0.01)), np.float32(50000.0))
                wp[e] = w
                l = min(max(la[e] + g * (fu if g > z else fd), z), np.float32(70000.0))
                la[e] = l
                f = np.int32(max(l - h, z))
                dl = np.int32(l + h + w) - f
                PD[e] = dl
                PS[e] = f + dl * np.int32(max(g + np.float32(1.0), z))
            a = 0
            b = 0
            for e in range(b0, b0 + TS):
                x = PS[e]
                y = PD[e]
                PS[e] = a
                PD[e] = b
                a += x
                b += y
        shuffle(G, o, n + 0)
        for e in range(n):
            i = np.int64(o[e])
            s = off(S, i * 12)
            if s[0] == 0 and freq[i] < 0.03 and rnd(G, 4) != 0:
                continue
            put(G, i, s, -1)
            respond(G, i, s, G[1][i * 16 + 9] + 0)
            put(G, i, s, 1)


@jit
def lns(A, RS, sol, tmp, bsol, bc, lam, order, mark, freq, iters, th, temp):
    G = mk(A, RS)
    n = G[0][0] + 0
    VD = G[1]
    S = ptr(sol)
    T = ptr(tmp)
    o = ptr(order)
    hard(G, ptr(lam), th)
    cur = 0
    for i in range(n):
        put(G, i, off(S, i * 12), 1)
        cur += S[i * 12 + 11]
    for it in range(iters):
        i0 = rnd(G, n)
        if VD[i0 * 16 + 1] <= 0:
            continue
        s0 = off(S, i0 * 12)
        if s0[0]:
            ta = s0[1] + 0
            to = s0[3] + 0
        else:
            if rnd(G, 1000) > 100 + 2000 * freq[i0]:
                continue
            ta = VD[i0 * 16] + rnd(G, VD[i0 * 16 + 1] + 0)
            to = ta + VD[i0 * 16 + 4] + VD[i0 * 16 + 5]
        o[0] = i0
        mark[i0] = 1
        m = 1
        want = 1 + rnd(G, 4)
        wu = rnd(G, 3)
        rad = rnd(G, 3)
        mode = rnd(G, 4)
        if mode == 0:
            to = ta
        elif mode == 1:
            ta = to
        for tr in range(120):
            i = rnd(G, n)
            if mark[i]:
                continue
            s = off(S, i * 12)
            ok = False
            if s[0]:
                if want > 0:
                    if mode == 3 and s0[0]:
                        for e in range(4, 10):
                            k = s0[e]
                            if k >= 0 and (k == s[4] or k == s[5] or k == s[6] or k == s[8] or k == s[9]):
                                ok = True
                        ok = ok and abs(s[1] - ta) <= 2 * (to - ta)
                    else:
                        ok = min(min(abs(s[1] - ta), abs(s[3] - ta)), min(abs(s[1] - to), abs(s[3] - to))) <= rad
                    if ok:
                        want -= 1
            elif wu > 0:
                if VD[i * 16] <= ta + 1 and VD[i * 16] + VD[i * 16 + 1] >= ta and rnd(G, 1000) < 150 + 2000 * freq[i]:
                    ok = True
                    wu -= 1
            if ok:
                mark[i] = 1
                o[m] = i
                m += 1
                if want == 0 and wu == 0:
                    break
        if s0[0]:
            shuffle(G, o, m)
        old = 0
        lb = 0
        for e in range(m):
            i = np.int64(o[e])
            mark[i] = 0
            old += S[i * 12 + 11]
            lb += VD[i * 16 + 13]
            put(G, i, off(S, i * 12), -1)
        thr = old - temp * math.log((rnd(G, 100000) + 1) * 1e-5)
        done = 0
        for e in range(m):
            i = np.int64(o[e])
            s = off(T, e * 12)
            respond(G, i, s, VD[i * 16 + 9] + 0)
            lb += s[11] - VD[i * 16 + 13]
            if lb > thr:
                break
            put(G, i, s, 1)
            done += 1
        if done == m:
            for e in range(m):
                cp(off(S, o[e] * 12), off(T, e * 12), 12)
            cur += lb - old
            if cur < bc[0]:
                bc[0] = cur
                cp(ptr(bsol), S, n * 12)
        else:
            for e in range(done):
                put(G, np.int64(o[e]), off(T, e * 12), -1)
            for e in range(m):
                put(G, np.int64(o[e]), off(S, o[e] * 12), 1)


@inner
def priced(G, LP, i, s):
    c = np.int64(s[11])
    if s[0] == 0:
        return c
    TS = G[0][3]
    v = off(G[1], i * 16)
    p = off(LP, s[4] * TS + s[2])
    c += p[v[5]] - p[0]
    for d in range(2):
        for q in range(3):
            k = s[5 + 3 * d + q]
            if k < 0:
                break
            p = off(LP, k * TS + s[1 + 2 * d])
            c += p[v[7 + d]] - p[0]
    return c


@inner
def setown(G, own, i, s, val):
    if s[0] == 0:
        return
    TS = G[0][3]
    v = off(G[1], i * 16)
    for d in range(2):
        for q in range(3):
            k = s[5 + 3 * d + q]
            if k < 0:
                break
            p = off(own, k * TS + s[1 + 2 * d])
            for t in range(v[7 + d]):
                p[t] = val


@jit
def chain(A, RS, sol, tmp, bsol, bc, lam, sc, order, marks, freq, work, iters, thg, tha, rho, temp,
          slack, dslack, maxm, maxp, info):
    G = mk(A, RS)
    H = G[0]
    n = np.int64(H[0])
    R = H[2]
    TS = H[3]
    VD = G[1]
    S = ptr(sol)
    T = ptr(tmp)
    o = ptr(order)
    mark = ptr(marks)
    la = ptr(lam)
    LP = ptr(work)
    own = off(LP, R * TS)
    U = G[11]
    for r in range(R):
        a = 0.0
        dl = int(rho * sc[r])
        for t in range(TS):
            e = r * TS + t
            G[6][e] = int(a * thg)
            LP[e] = int(a * tha)
            G[7][e] = t * dl
            U[e] = 0
            own[e] = n
            a += la[e]
    mark[n] = 1
    cur = 0
    for i in range(n):
        s = off(S, i * 12)
        put(G, i, s, 1)
        setown(G, own, i, s, i)
        cur += s[11]
    for it in range(iters):
        i0 = rnd(G, n)
        if VD[i0 * 16 + 1] <= 0:
            continue
        s0 = off(S, i0 * 12)
        if s0[0] == 0 and rnd(G, 1000) > 100 + 3000 * freq[i0]:
            continue
        thr = -temp * math.log((rnd(G, 100000) + 1) * 1e-5)
        ds = rnd(G, dslack)
        o[0] = i0
        mark[i0] = 1
        m = 1
        put(G, i0, s0, -1)
        done = 0
        delta = 0
        good = True
        while done < m:
            i = np.int64(o[done])
            s = off(T, done * 12)
            so = off(S, i * 12)
            v = off(VD, i * 16)
            tk = -1
            tt = 0
            if done == 0 and so[0] and rnd(G, 5) > 0:
                d = rnd(G, 2)
                tk = np.int64(so[5 + 3 * d])
                if so[6 + 3 * d] >= 0 and rnd(G, 2) == 0:
                    tk = np.int64(so[6 + 3 * d])
                tt = so[1 + 2 * d] + rnd(G, 2) * max(v[7 + d] - 1, 0)
                book(G, tk, tt, 1, 2)
            respond(G, i, s, (BIG >> 1) if done == 0 else v[9] + ds)
            if tk >= 0:
                book(G, tk, tt, 1, -2)
            po = priced(G, LP, i, so)
            pn = priced(G, LP, i, s)
            if done > 0 and s[0] and done == m - 1 and delta + v[9] - po < thr and pn + slack > v[9]:
                s[0] = 0
                s[11] = v[9]
                pn = np.int64(v[9])
            delta += pn - po
            if delta > thr + slack * (m - done) or (done == 0 and s[0] == 0 and so[0] == 0):
                good = False
                break
            if s[0]:
                m0 = m
                for d in range(2):
                    for q in range(3):
                        k = s[5 + 3 * d + q]
                        if k < 0:
                            break
                        p = off(own, k * TS + s[1 + 2 * d])
                        for t in range(v[7 + d]):
                            j = p[t]
                            if mark[j] == 0:
                                mark[j] = 1
                                o[m] = j
                                m += 1
                if m > maxm or m - done - 1 > maxp or (m == done + 1 and delta > thr):
                    for e in range(m0, m):
                        mark[o[e]] = 0
                    m = m0
                    good = False
                    break
                for e in range(m0, m):
                    j2 = np.int64(o[e])
                    put(G, j2, off(S, j2 * 12), -1)
                r = s[4]
                for t in range(s[2], s[2] + v[5]):
                    if U[r * TS + t] >= H[16 + r]:
                        j2 = rnd(G, n)
                        good = False
                        for e in range(n):
                            j2 += 1
                            if j2 == n:
                                j2 = 0
                            sj = off(S, j2 * 12)
                            if (sj[4] == r) & (sj[2] <= t) & (sj[2] + VD[j2 * 16 + 5] > t) & (sj[0] != 0) & (mark[j2] == 0):
                                mark[j2] = 1
                                o[m] = j2
                                m += 1
                                put(G, j2, sj, -1)
                                good = True
                                break
                        if not good:
                            break
                if not good or m > maxm or m - done - 1 > maxp:
                    good = False
                    break
                put(G, i, s, 2)
            done += 1
        for e in range(done):
            put(G, np.int64(o[e]), off(T, e * 12), -2)
        info[0] += 1
        info[1] += done + (0 if good else 1)
        if good and delta <= thr:
            if m > 1:
                info[2] += 1
            for e in range(m):
                i = np.int64(o[e])
                setown(G, own, i, off(S, i * 12), n)
            for e in range(m):
                i = np.int64(o[e])
                s = off(S, i * 12)
                cur += T[e * 12 + 11] - s[11]
                if s[0] != T[e * 12]:
                    info[3] += 1
                cp(s, off(T, e * 12), 12)
                setown(G, own, i, s, i)
            if cur < bc[0]:
                bc[0] = cur
                cp(ptr(bsol), S, n * 12)
        for e in range(m):
            i = np.int64(o[e])
            mark[i] = 0
            put(G, i, off(S, i * 12), 1)
    return cur


@jit
def lns2(A, RS, sol, tmp, bsol, bc, lam, order, marks, freq, work, iters, ishard, thg, tha, temp,
         kr, pz, pb, mx, info):
    G = mk(A, RS)
    H = G[0]
    n = np.int64(H[0])
    K = np.int64(H[1])
    R = H[2]
    TS = H[3]
    VD = G[1]
    S = ptr(sol)
    T = ptr(tmp)
    o = ptr(order)
    mark = ptr(marks)
    la = ptr(lam)
    LP = ptr(work)
    own = off(LP, R * TS)
    mp = off(own, R * TS)
    pool = off(mp, n)
    for e in range(K * TS):
        own[e] = n
    mark[n] = 1
    if ishard:
        hard(G, la, tha)
        cp(LP, G[6], R * TS)
        for i in range(n):
            respond(G, i, T, VD[i * 16 + 9] + 0)
            mp[i] = priced(G, LP, i, T)
        hard(G, la, thg)
    else:
        LP = G[6]
        for i in range(n):
            mp[i] = VD[i * 16 + 13]
    cur = 0
    npool = 0
    for i in range(n):
        s = off(S, i * 12)
        if ishard:
            put(G, i, s, 1)
        setown(G, own, i, s, i)
        cur += s[11]
        if s[0] == 0 and VD[i * 16 + 1] > 0:
            for e in range(1 + int(11 * min(1.0, 3 * freq[i]))):
                pool[npool] = i
                npool += 1
    for it in range(iters):
        i0 = rnd(G, n)
        if S[i0 * 12] == 0:
            if npool == 0 or rnd(G, 2) == 0:
                continue
            i0 = np.int64(pool[rnd(G, npool)])
        s0 = off(S, i0 * 12)
        o[0] = i0
        mark[i0] = 1
        m = 1
        first = 0
        if s0[0] == 0:
            ta = VD[i0 * 16] + rnd(G, VD[i0 * 16 + 1] + 0)
            to = ta + VD[i0 * 16 + 4] + VD[i0 * 16 + 5]
            for tr in range(50):
                i = rnd(G, n)
                s = off(S, i * 12)
                if (s[0] != 0) & (abs(s[1] - ta) + abs(s[3] - to) <= 1 + (tr >> 4)):
                    o[1] = i
                    mark[i] = 1
                    m = 2
                    break
            if m == 1:
                mark[i0] = 0
                continue
            first = 1
        want = 2 + first + rnd(G, mx)
        d = rnd(G, 2)
        for tr in range(30):
            if m >= want:
                break
            i = np.int64(o[first + rnd(G, m - first)])
            s = off(S, i * 12)
            x = rnd(G, 100)
            j = n
            if x < pb:
                for e in range(25):
                    j2 = rnd(G, n)
                    sj = off(S, j2 * 12)
                    if (sj[0] != 0) & (abs(sj[4] - s[4]) <= 1) & (abs(sj[2] - s[2]) <= VD[i * 16 + 5]):
                        j = j2
                        break
            else:
                if rnd(G, 3) == 0:
                    d = 1 - d
                k = np.int64(s[5 + 3 * d])
                if s[6 + 3 * d] >= 0 and rnd(G, 2) == 0:
                    k = np.int64(s[6 + 3 * d])
                L = VD[i * 16 + 7 + d] + 0
                t = s[1 + 2 * d] + 0
                if x < pb + pz:
                    y = rnd(G, 4)
                    t += y - 2 if y < 2 else L + y - 2
                else:
                    k += rnd(G, 2 * kr + 1) - kr
                    t += rnd(G, L + 2) - 1
                if k >= 0 and k < K and t >= 0 and t < TS:
                    j = np.int64(own[k * TS + t])
            if mark[j] == 0 and S[j * 12] != 0:
                mark[j] = 1
                o[m] = j
                m += 1
        if first == 0:
            if npool > 0 and rnd(G, 4) == 0:
                ta = s0[1] + 0
                for tr in range(8):
                    i = np.int64(pool[rnd(G, npool)])
                    if mark[i] == 0 and VD[i * 16] <= ta + 1 and VD[i * 16] + VD[i * 16 + 1] >= ta:
                        mark[i] = 1
                        o[m] = i
                        m += 1
                        break
            shuffle(G, o, m)
        else:
            shuffle(G, off(o, 1), m - 1)
        delta = 0
        for e in range(m):
            i = np.int64(o[e])
            mark[i] = 0
            s = off(S, i * 12)
            put(G, i, s, -1)
            delta += mp[i] - priced(G, LP, i, s)
        thr = -temp * math.log((rnd(G, 100000) + 1) * 1e-5)
        done = 0
        same = True
        for e in range(m):
            i = np.int64(o[e])
            s = off(T, e * 12)
            respond(G, i, s, VD[i * 16 + 9] + 0)
            if same:
                sq = off(S, i * 12)
                same = (s[11] == sq[11]) & (s[2] == sq[2]) & (s[1] == sq[1]) & (s[4] == sq[4])
                if same and e == m - 2:
                    break
            info[1] += 1
            delta += priced(G, LP, i, s) - mp[i]
            if delta > thr or (e < first and s[0] == 0):
                break
            put(G, i, s, 1)
            done += 1
        info[0] += 1
        if done == m:
            if delta != 0:
                info[2] += 1
            for e in range(m):
                i = np.int64(o[e])
                setown(G, own, i, off(S, i * 12), n)
            for e in range(m):
                i = np.int64(o[e])
                s = off(S, i * 12)
                cur += T[e * 12 + 11] - s[11]
                if s[0] > T[e * 12]:
                    info[3] += 1
                    if npool < 14 * n:
                        for q in range(8):
                            pool[npool] = i
                            npool += 1
                cp(s, off(T, e * 12), 12)
                setown(G, own, i, s, i)
            if ishard and cur < bc[0]:
                bc[0] = cur
                cp(ptr(bsol), S, n * 12)
        else:
            for e in range(done):
                put(G, np.int64(o[e]), off(T, e * 12), -1)
            for e in range(m):
                put(G, np.int64(o[e]), off(S, o[e] * 12), 1)
    return cur


@jit
def weights(A, WW, WT, lam, sc, a, p, mix):
    H = A[0]
    U = A[10]
    K = np.int64(H[1])
    R = np.int64(H[2])
    TS = np.int64(H[3])
    for side in range(2):
        r0 = 0 if side == 0 else K
        r1 = K if side == 0 else R
        for t in range(H[6]):
            c = 0
            for r in range(r0, r1):
                c += 1 if U[r * TS + t] > H[16 + r] else 0
            old = WT[side * TS + t]
            w = min(max(old + a * (min(c, 1) - p), 0.0), 48000.0)
            if w != old:
                WT[side * TS + t] = w
                for r in range(r0, r1):
                    e = r * TS + t
                    WW[e] = w
                    lam[e] = max(lam[e] + mix * (w - old) * sc[r], 0.0)


@jit
def kempe(A, RS, sol, lam, sc, Pa, need, kw, iters, rho, th, temp, rad, info, WW):
    wp = ptr(WW)
    G = mk(A, RS)
    H = G[0]
    n = np.int64(H[0])
    K = np.int64(H[1])
    TS = np.int64(H[3])
    if K < 2 or n > 30000 or TS > 30000:
        return
    VD = G[1]
    TC = G[3]
    S = ptr(sol)
    P = ptr(Pa)
    la = ptr(lam)
    ML = TS + 16
    U = ptr(kw)
    F = off(U, K * TS)
    DL = off(F, K * TS)
    UU = off(DL, K * TS)
    LS = off(UU, 2 * TS)
    t1 = off(LS, K * ML)
    t2 = off(t1, ML)
    cn = off(t2, ML)
    sl = off(cn, K)
    END = 0x7FFFFFFF
    z = np.float32(0.0)
    tf = np.float32(th)
    for k in range(K):
        cn[k] = 0
        h = np.float32(0.5 * rho * sc[k]) if rho > 0 else z
        ex = np.int32(0 if rho > 0 else 100000000)
        for e in range(k * TS, k * TS + TS):
            l = la[e] * tf
            f = np.int32(max(l - h, z))
            U[e] = 0
            F[e] = f
            DL[e] = np.int32(l + h + wp[e]) - f + ex
    for i in range(n):
        s = off(S, i * 12)
        if s[0] == 0:
            continue
        for d in range(2):
            t0 = np.int64(s[1 + 2 * d])
            key = (t0 << 16) | (2 * i + d)
            pw = -need[i]
            for q in range(3):
                k = np.int64(s[5 + 3 * d + q])
                if k < 0:
                    break
                pw += P[k]
                c = np.int64(cn[k])
                if c >= ML - 2:
                    return
                cn[k] = c + 1
                p = off(LS, k * ML)
                while c > 0 and p[c - 1] > key:
                    p[c] = p[c - 1]
                    c -= 1
                p[c] = key
                for t in range(t0, t0 + VD[i * 16 + 7 + d]):
                    U[k * TS + t] += 1
            sl[2 * i + d] = pw
    for k in range(K):
        LS[k * ML + cn[k]] = END
    for it in range(iters):
        k1 = rnd(G, K - 1)
        k2 = k1 + 1 + rnd(G, 1 + rnd(G, rad))
        if k2 >= K:
            continue
        c1 = np.int64(cn[k1])
        c2 = np.int64(cn[k2])
        if c1 + c2 == 0 or max(c1, c2) + 12 > ML:
            continue
        l1 = off(LS, k1 * ML)
        l2 = off(LS, k2 * ML)
        x = rnd(G, c1 + c2)
        key = np.int64(l1[x] if x < c1 else l2[x - c1])
        a1 = 0
        a2 = 0
        for e in range(c1):
            a1 += 1 if l1[e] < key else 0
        for e in range(c2):
            a2 += 1 if l2[e] < key else 0
        dp = P[k2] - P[k1]
        if l2[a2] != END and l2[a2] != l1[a1] and sl[l2[a2] & 65535] < dp:
            continue
        t = 0
        while t < TS:
            vst(UU, t, vld(U, k1 * TS + t))
            vst(UU, TS + t, vld(U, k2 * TS + t))
            t += 16
        p1 = a1
        p2 = a2
        b1 = a1
        b2 = a2
        delta = 0
        best = 1 << 40
        for step in range(9):
            x1 = np.int64(l1[p1])
            x2 = np.int64(l2[p2])
            if x1 == x2:
                if x1 == END:
                    break
                p1 += 1
                p2 += 1
                continue
            if x1 < x2:
                x = x1
                ka = k1
                kb = k2
                oa = 0
                p1 += 1
            else:
                x = x2
                if sl[x & 65535] < dp:
                    break
                ka = k2
                kb = k1
                oa = TS
                p2 += 1
            w = x & 65535
            t0 = x >> 16
            delta += TC[w * K + kb] - TC[w * K + ka]
            ua = off(UU, oa + t0)
            ub = off(UU, TS - oa + t0)
            ea = ka * TS + t0
            eb = kb * TS + t0
            L = VD[(w >> 1) * 16 + 7 + (w & 1)] + 0
            t = 0
            while t < L:
                ya = ua[t] - 1
                yb = ub[t]
                ua[t] = ya
                ub[t] = yb + 1
                delta += F[eb + t] - F[ea + t] + DL[eb + t] * min(yb, 1) - DL[ea + t] * min(ya, 1)
                t += 1
            if delta < best:
                best = delta
                b1 = p1
                b2 = p2
        if best > 8 * temp:
            continue
        if best > 0 and best > -temp * math.log((rnd(G, 100000) + 1) * 1e-5):
            continue
        if b1 > a1 and b2 > a2:
            info[3] += 1
        for side in range(2):
            ka = k1 if side == 0 else k2
            kb = k1 + k2 - ka
            p = off(LS, ka * ML)
            for e in range(a1 if side == 0 else a2, b1 if side == 0 else b2):
                w = np.int64(p[e]) & 65535
                t0 = np.int64(p[e]) >> 16
                s = off(S, (w >> 1) * 12)
                tm = off(s, 5 + 3 * (w & 1))
                if tm[0] == kb or tm[1] == kb or tm[2] == kb:
                    continue
                for q in range(3):
                    if tm[q] == ka:
                        tm[q] = kb
                s[11] += TC[w * K + kb] - TC[w * K + ka]
                sl[w] += P[kb] - P[ka]
                for t in range(t0, t0 + VD[(w >> 1) * 16 + 7 + (w & 1)]):
                    U[ka * TS + t] -= 1
                    U[kb * TS + t] += 1
        cp(t1, l1, c1 + 1)
        cp(t2, l2, c2 + 1)
        cp(off(l1, a1), off(t2, a2), b2 - a2)
        cp(off(l1, a1 + b2 - a2), off(t1, b1), c1 + 1 - b1)
        cp(off(l2, a2), off(t1, a1), b1 - a1)
        cp(off(l2, a2 + b1 - a1), off(t2, b2), c2 + 1 - b2)
        cn[k1] = c1 + (b2 - a2) - (b1 - a1)
        cn[k2] = c2 - (b2 - a2) + (b1 - a1)


@jit
def build_teams(P, need, Hm, W, VD, Q, TR):
    K = len(P)
    key = np.zeros(MT, np.float64)
    for i in range(len(need)):
        nd = need[i]
        q1 = np.searchsorted(P, nd)
        VD[i * 16 + 10] = q1
        for k in range(K):
            q = K
            if Hm >= 2 and k < q1:
                q = max(k + 1, np.searchsorted(P, nd - P[k]))
            Q[i * K + k] = q * W
        m = 0
        worst = 0
        if Hm >= 3:
            for a in range(q1):
                q = K
                for b in range(a + 1, q1):
                    rem = nd - P[a] - P[b]
                    if rem <= 0:
                        break
                    while q > 0 and P[q - 1] >= rem:
                        q -= 1
                    c = max(q, b + 1)
                    if c >= K or P[b] + P[c] >= nd:
                        continue
                    x = P[c] - rem + np.random.random() * 0.05 * nd
                    if m < MT:
                        e = m
                        m += 1
                    elif x < key[worst]:
                        e = worst
                    else:
                        continue
                    key[e] = x
                    TR[(i * MT + e) * 3] = a * W
                    TR[(i * MT + e) * 3 + 1] = b * W
                    TR[(i * MT + e) * 3 + 2] = c * W
                    for f in range(m):
                        if key[f] > key[worst]:
                            worst = f
                    worst = np.argmax(key[:m])
        VD[i * 16 + 12] = m


def al(m):
    a = np.zeros(m + 32, np.int32)
    s = (-a.ctypes.data % 64) // 4
    return a[s:s + m]


def solve(instance, tools, time_limit_s):
    clock = time.perf_counter
    t0 = clock()
    I = instance
    n, J, K, T = I["vessel_num"], I["berth_num"], I["tugboat_num"], I["time_periods"]
    res = {"vessel_assignments": {i: None for i in range(n)},
           "inbound_tugboats": {i: [] for i in range(n)},
           "outbound_tugboats": {i: [] for i in range(n)}}
    Hm = I["max_tugboats_per_service"]
    if n == 0 or J == 0 or K == 0 or Hm == 0:
        return res

    def ia(k):
        return np.array(I[k], np.int64)

    def fa(k):
        return np.array(I[k], np.float64)

    w1, w2, w3, w4 = I["objective_weights"]
    alpha = fa("vessel_priority_weights")
    pen = w1 * I["penalty_parameter"] * alpha
    if pen.max() <= 0:
        return res
    scale = 1e5 / pen.max()
    pen = pen * scale
    P = ia("tugboat_horsepower")
    tord = np.argsort(P, kind="stable")
    P = P[tord]
    tcost = fa("tugboat_costs")[tord] * w4 * scale
    C = ia("berth_capacities")
    groups = [[j for j in range(J) if C[j] == c] for c in sorted(set(C.tolist()))]
    C = np.array([C[g[0]] for g in groups])
    J = len(groups)
    eta = ia("vessel_etas")
    tin = ia("vessel_inbound_service_times")
    tout = ia("vessel_outbound_service_times")
    D = ia("vessel_durations")
    need = ia("vessel_horsepower_requirements")
    eps = min(int(I["time_constraint_tolerance"]), 15)
    Lin = tin + I["inbound_preparation_time"]
    Lout = tout + I["outbound_preparation_time"]
    st = I.get("horizon_rule", "start") == "start"
    omax = np.full(n, T) if st else T - tout
    lo = np.maximum(eta - ia("vessel_early_limits"), 1 if st else 0)
    hi = np.minimum(eta + ia("vessel_late_limits"), omax - tin - D)
    jm = np.searchsorted(C, ia("vessel_sizes"))
    nA = np.where(jm < J, np.maximum(hi - lo + 1, 0), 0)
    ok = nA > 0
    if not ok.any():
        return res
    nC = np.minimum(np.minimum(nA + 2 * eps, omax - (lo + tin + D) + 1), (nA + min(eps, 3) + 15) // 16 * 16)
    W = int(nC[ok].max() + 15) // 16 * 16
    TE = int(np.maximum(lo + tin + D + nC - 1 + Lout, hi + Lin)[ok].max()) + 1
    TS = (TE + 15) // 16 * 16
    R = K + J
    ww = (w2 * scale * alpha * fa("vessel_waiting_costs"))[:, None]
    wj = (w3 * scale * alpha * fa("vessel_jit_costs"))[:, None]
    x = np.arange(W)[None, :]
    SA = wj * np.abs(lo[:, None] + x - eta[:, None]) + ww * (nA[:, None] - 1 - x)
    SC = ww * ((tin + D + tout - nA + 1)[:, None] + x)
    ST = al(n * 2 * W)
    s3 = ST.reshape(n, 2, W)
    s3[:, 0] = np.where(x < nA[:, None], np.minimum(np.rint(SA), INF), INF)
    s3[:, 1] = np.where(x < nC[:, None], np.minimum(np.rint(SC), INF), INF)
    TC = al(n * 2 * K)
    t3 = TC.reshape(n, 2, K)
    t3[:, 0] = np.minimum(np.rint(tin[:, None] * tcost[None, :]), BIG)
    t3[:, 1] = np.minimum(np.rint(tout[:, None] * tcost[None, :]), BIG)
    VD = al(n * 16)
    v2 = VD.reshape(n, 16)
    unit = (tcost / np.maximum(P, 1)).min()
    mc = np.minimum(pen, ww[:, 0] * (tin + D + tout) + unit * need * (tin + tout))
    for c, a in ((0, lo), (1, nA), (3, nC), (4, tin), (5, D), (6, tout), (7, Lin), (8, Lout),
                 (9, pen), (11, jm + K), (13, mc)):
        v2[:, c] = a
    Q = al(n * K)
    TR = al(n * MT * 3)
    build_teams(P, need, int(Hm), W, VD, Q, TR)
    H = al(16 + R)
    H[16:] = [1] * K + [len(g) for g in groups]
    MS = al(2 * TS + 32)
    MS[TS:] = 1 << 30
    H[:7] = (n, K, R, TS, W, eps, TE)
    X = al(5 * (R + 2) * W + 8 * W)
    X[:] = INF
    NN = 4096 + 2 * R + W + 32
    NZ = al(NN)
    base = np.random.standard_normal(NN)
    BT = al(TS + 16)
    BT[:] = np.minimum(np.arange(TS + 16), 2000) * BIG
    work = al(2 * R * TS + 16 * n + 64)
    info2 = np.zeros(4, np.int64)
    A = (H, VD, ST, TC, Q, TR, al(R * TS + 2 * W + 64), al(R * TS + 64), X, NZ, al(2 * R * TS + 16), MS, BT)
    RS = np.array([np.random.randint(1, 1 << 30) * 2654435761 + 12345], np.int64)
    empty = np.zeros((n, 12), np.int32)
    empty[:, 11] = v2[:, 9]
    empty = empty.ravel()
    tmp = np.zeros(n * 12 + 240, np.int32)
    order = np.arange(n).astype(np.int32)
    o2 = np.zeros(n + 32, np.int32)
    mark = np.zeros(n + 1, np.int32)
    sc = np.full(R, 0.7)
    sc[:K] = (np.maximum(P, 1) / max(1.0, P.mean())) ** 0.7
    lavg = np.zeros(R * TS, np.float32)
    favg = np.zeros(n)
    info = np.zeros(4, np.int64)
    u = float(pen.mean() / max(1.0, (Lin + Lout).mean()))
    end = t0 + time_limit_s * 0.98 - 0.02

    def negotiate(dur, r0, r1, e0, e1, d0, d1, z0, z1, sw, li, tp):
        lavg[:] = 0
        favg[:] = 0
        info2[:] = 0
        gam = 0.7
        bs = 0.7
        U = np.zeros(R * TS, np.float32)
        sol = empty.copy()
        bsol = empty.copy()
        bc = np.array([int(v2[:, 9].sum())], np.int64)
        lam = np.zeros(R * TS, np.float32)
        freq = np.full(n, 0.3)
        sc = np.full(R, float(bs))
        sc[:K] = (np.maximum(P, 1) / max(1.0, P.mean())) ** gam
        NZ[:] = 0
        for e in (0.03, 0.02, 0.01, 0.007, 0.005, 0.003):
            soft(A, RS, sol, tmp, bsol, bc, lam, sc, U, order, freq, 20, r0 * u, e * u, e * u, 0, info, 0.0, 0.0)
        for e in range(20):
            soft(A, RS, sol, tmp, bsol, bc, lam, sc, U, order, freq, 15, 0.03 * u, 0.004 * u, 0.004 * u, 0, info, 0.0, 0.0)
            lavg[:] += lam / 20
            favg[:] += sol[::12] / 20
        ts = clock()
        log = []
        cnt = 0
        while True:
            f = (clock() - ts) / max(dur, 1e-6)
            if f >= 1 and cnt:
                break
            f = min(f, 1.0)
            rho = u * r0 * (r1 / r0) ** f
            up = u * e0 * (e1 / e0) ** f
            dn = up * d0 * (d1 / d0) ** f
            NZ[:] = base * (u * z0 * (z1 / z0) ** f)
            for e in range(12 // sw):
                soft(A, RS, sol, tmp, bsol, bc, lam, sc, U, order, freq, sw, rho, up, dn,
                     3 if f > 0.3 and e == 0 else 0, info, 0.0, 0.0)
                if li:
                    lns2(A, RS, sol, tmp, bsol, bc, lam, o2, mark, freq, work, int(li * n), False, 0.0, 0.0,
                         u * tp * (1 - 0.7 * f), 6, 25, 10, 2, info2)
            cnt += 12
            if f > 0.16 * (len(log) + 1):
                log.append("%d/%d/%d" % (info[0] / scale, info[1], bc[0] / scale if f > 0.3 else 0))
        if n > 20:
            print((r0, r1, e0, e1, d0, d1, z0, z1, sw, li, tp), cnt, info2, " ".join(log), "=>", int(bc[0] / scale))
        return bc, bsol, lam, freq

    def polish(stop, bc, bsol, lam, freq, T0, T1):
        sol = bsol.copy()
        ts = clock()
        cnt = 0
        while True:
            f = (clock() - ts) / max(stop - ts, 1e-6)
            if f >= 1 and cnt:
                break
            f = min(f, 1.0)
            NZ[:] = base * (u * 0.015 * (1 - f))
            th = (0.0, 0.15, 0.4)[cnt % 3] if f < 0.9 else 0.0
            lns(A, RS, sol, tmp, bsol, bc, lam, o2, mark, freq, 400, th, u * T0 * (T1 / T0) ** f)
            cnt += 1
        if n > 20:
            print("lns", cnt * 400, int(bc[0] / scale))

    def anneal(dur, start, g0, g1, a0, a1, T0, T1, nz, kr, pz, pb, mx):
        sol = start[1].copy()
        bsol = sol.copy()
        bc = start[0].copy()
        ts = clock()
        info[:] = 0
        cnt = 0
        log = []
        while True:
            f = (clock() - ts) / max(dur, 1e-6)
            if f >= 1 and cnt:
                break
            f = min(f, 1.0)
            NZ[:] = base * (u * nz * (1 - 0.6 * f))
            cur = lns2(A, RS, sol, tmp, bsol, bc, lavg, o2, mark, favg, work, 7 * n, True,
                       float(g0 + (g1 - g0) * f), float(a0 + (a1 - a0) * f), u * T0 * (T1 / T0) ** f,
                       kr, pz, pb, mx, info)
            cnt += 1
            if f > 0.195 * (len(log) + 1):
                log.append(int(cur / scale))
        if n > 20:
            print("  ", (g0, g1, a0, a1, T0, T1, nz, kr, pz, pb, mx), info, log, int(bc[0] / scale))
        return bc, bsol

    kw = al(4 * K * TS + 4 * TS + 17 * K + 2 * n + 128)
    WW = np.zeros(R * TS, np.float32)
    info3 = np.zeros(4, np.int64)
    rad = max(4, K // 4)
    top = int(v2[:, 9].sum())
    verbose = n > 20

    def prices():
        sol = empty.copy()
        bsol = empty.copy()
        bc = np.array([top], np.int64)
        lam = np.zeros(R * TS, np.float32)
        freq = np.full(n, 0.3)
        NZ[:] = 0
        for e in (0.03, 0.02, 0.01, 0.007, 0.005, 0.003):
            soft(A, RS, sol, tmp, bsol, bc, lam, sc, WW, order, freq, 20, 0.05 * u, e * u, e * u, 0, info, 0.0, 0.0)
        for e in range(50):
            soft(A, RS, sol, tmp, bsol, bc, lam, sc, WW, order, freq, 7, 0.03 * u, 0.003 * u, 0.003 * u, 0, info,
                 0.0, 0.0)
            lavg[:] += (lam - lavg) / (e + 1)
            favg[:] += (sol[::12] - favg) / (e + 1)
            if e > 4 and clock() - t0 > 0.12 * time_limit_s:
                break
        return sol

    def nego(dur, start, r0, r1, e0, e1, d1, li, ki, tp, sm, wa, p0, p1, mix, nlog):
        WW[:] = 0
        WT = np.zeros(2 * TS)
        fp = 0.0
        reset = nlog == 0
        fmin = favg * 0.6
        arch = {}
        check = 0.4
        recent = 1e18
        sol = start.copy()
        bsol = empty.copy()
        bc = np.array([top], np.int64)
        lam = lavg.copy()
        freq = favg.copy()
        ts = clock()
        cnt = 0
        calm = 0
        log = []
        info3[:] = 0
        while True:
            f = (clock() - ts) / max(dur, 1e-6)
            if (f >= 1 and cnt) or (calm > 10 and f > (0.92 if nlog else 0.7)):
                break
            f = min(f, 1.0)
            g = min(1.0, f / 0.85)
            rho = u * r0 * (r1 / r0) ** g
            up = u * e0 * (e1 / e0) ** g
            if nlog and cnt >= 36:
                up *= min(4.0, max(0.7, (8000.0 * f / cnt) ** 0.6))
            dn = up * d1 ** g
            aw = u * wa * min(f - fp, 0.03) / 3
            fp = f
            if f < (0.5 if nlog else 0.2):
                aw = 0.0
            elif reset:
                reset = False
                bc[0] = top
                bsol[:] = empty
            np.maximum(freq, fmin, out=freq)
            pw = p0 * (p1 / p0) ** g
            if f > 0.85:
                rho *= 2.0 ** ((f - 0.85) / 0.15)
                up *= 2.0 ** ((f - 0.85) / 0.15)
                aw *= 2
            if sm and K > 2:
                l2 = lam[:K * TS]
                dev = l2 - lavg[:K * TS]
                flow = (dev[TS:] - dev[:-TS]) * np.float32(sm)
                l2[:-TS] += flow
                l2[TS:] -= flow
                np.maximum(l2, 0, out=l2)
            temp = u * tp * (1 - 0.6 * f)
            NZ[:] = base * (u * 0.02 * (1 - 0.6 * f))
            for e in range(3):
                if ki:
                    kempe(A, RS, sol, lam, sc, P, need, kw, int(ki * K), rho, 1.0, temp, rad, info3, WW)
                soft(A, RS, sol, tmp, bsol, bc, lam, sc, WW, order, freq, 4, rho, up, dn,
                     2 if (f > 0.4 or cnt == 0) and e == 0 else 0, info, 0.0, 1.0)
                weights(A, WW, WT, lam, sc, aw, pw, float(mix))
                if li:
                    lns2(A, RS, sol, tmp, bsol, bc, lam, o2, mark, freq, work, int(li * n), False, 0.0, 0.0,
                         temp, 6, 25, 10, 2, info2)
            cnt += 12
            calm = calm + 1 if info[1] == 0 else 0
            if f > 0.3:
                cs, ov = int(info[0]), int(info[1])
                slope = u * 0.4 * 8.0 ** ((f - 0.3) / 0.65)
                if ov not in arch or cs < arch[ov][0]:
                    arch[ov] = (cs, sol.copy(), lam.copy())
                recent = min(recent, cs + slope * ov ** 0.8)
                if nlog and f > check and f < 0.97:
                    check = f + 0.04
                    k = min(arch, key=lambda q: arch[q][0] + slope * q ** 0.8)
                    ac, asol, alam = arch[k]
                    if ac + slope * k ** 0.8 + 0.4 * u < recent:
                        sol[:] = asol
                        lam[:] = 0.7 * alam + 0.3 * lam
                        if k:
                            arch[k] = (ac + 0.25 * u, asol, alam)
                        if verbose:
                            print("back %.2f %d/%d" % (f, ac / scale, k), end=" ")
                    recent = 1e18
            if nlog and f * nlog > len(log) + 0.9:
                log.append("%d/%d/%d" % (info[0] / scale, info[1], bc[0] / scale))
        if verbose:
            print((r0, r1, e0, e1, d1, li, ki, tp, sm, wa, p0, p1, mix), cnt, "ov", info[1], " ".join(log),
                  "=>", int(bc[0] / scale), end=" ")
        return bc, bsol

    def refine(dur, r, T0, T1):
        bc, bsol = r
        sol = bsol.copy()
        ts = clock()
        cnt = 0
        while True:
            f = (clock() - ts) / max(dur, 1e-6)
            if f >= 1 and cnt:
                break
            f = min(f, 1.0)
            temp = u * T0 * (T1 / T0) ** f
            NZ[:] = base * (u * 0.015 * (1 - 0.8 * f))
            kempe(A, RS, sol, lavg, sc, P, need, kw, 25 * K, 0.0, 0.0, temp * 0.7, rad, info3, WW)
            lns(A, RS, sol, tmp, bsol, bc, lavg, o2, mark, favg, 250, (0.0, 0.15, 0.4)[cnt % 3], temp)
            kempe(A, RS, sol, lavg, sc, P, need, kw, 25 * K, 0.0, 0.0, temp * 0.7, rad, info3, WW)
            chain(A, RS, sol, tmp, bsol, bc, lavg, sc, o2, mark, favg, work, 250, 0.6, 0.3 * (1 - f),
                  u * 0.07 * 4.0 ** (cnt * 0.618 % 1), temp, int(u * 0.4), int(u * 3) + 1, 10, 3, info2)
            lns2(A, RS, sol, tmp, bsol, bc, lavg, o2, mark, favg, work, 300, True, 0.4, 0.3 * (1 - f), temp,
                 12, 25, 10, 6, info2)
            cnt += 1
        if verbose:
            print("ref", int(bc[0] / scale))
        return r

    s0 = prices()
    tot = end - clock()
    runs = int(min(3, max(1, 3200.0 * time_limit_s / (n * K) + 0.4)))
    best = None
    for c in range(runs):
        r = nego((end - tot * 0.11 - clock()) * 0.96 / (runs - c), s0, 0.1, 0.5, 0.0026, 0.007, 0.2, 2.5, 50,
                 0.035, 0.015, 18, 0.9, 0.1, 0.2, 12)
        refine(tot * 0.03 / runs, r, 0.05, 0.015)
        if best is None or r[0][0] < best[0][0]:
            best = r
    for r0 in (0.25, 0.35, 0.3):
        if clock() + tot * 0.06 > end:
            break
        r = nego(tot * 0.025, best[1], r0, 0.7, 0.005, 0.012, 0.15, 2, 40, 0.03, 0.0, 8, 0.4, 0.05, 0.1, 0)
        refine(tot * 0.005, r, 0.025, 0.01)
        if r[0][0] < best[0][0]:
            best = r
    refine(end - clock(), best, 0.045, 0.006)
    free = [0] * I["berth_num"]
    for i, s in sorted(enumerate(best[1].reshape(n, 12).tolist()), key=lambda p: p[1][2]):
        if s[0] == 1:
            j = min(groups[s[4] - K], key=free.__getitem__)
            if D[i] > 0:
                free[j] = s[2] + int(D[i])
            res["vessel_assignments"][i] = [j, s[2]]
            res["inbound_tugboats"][i] = [[int(tord[k]), s[1]] for k in s[5:8] if k >= 0]
            res["outbound_tugboats"][i] = [[int(tord[k]), s[3]] for k in s[8:11] if k >= 0]
    return res


def warmup(instance, tools):
    solve(instance, tools, 0.1)
