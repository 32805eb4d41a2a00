# Exported by evoheur: candidate 8, ok.
# Made by revise from 7.
# From the run thread: model-written (inbox).
# Problem psp, --tools none.
# Training score 1.02134 at 2 s.

import time
import numpy as np
from numba import njit, types
from numba.extending import intrinsic, register_model, models
from llvmlite import ir

FT = ir.FloatType()
VT = ir.VectorType(FT, 16)
I32 = ir.IntType(32)


class VecT(types.Type):
    def __init__(self):
        super().__init__(name="Vec16f")


vec = VecT()


@register_model(VecT)
class VecModel(models.PrimitiveModel):
    def __init__(self, dmm, fe_type):
        super().__init__(dmm, fe_type, VT)


def _ptr(ctx, b, sig, args):
    a = ctx.make_array(sig.args[0])(ctx, b, args[0])
    return b.bitcast(b.gep(a.data, [args[1]]), VT.as_pointer())


@intrinsic
def vld(tc, a, i):
    def cg(ctx, b, sig, args):
        return b.load(_ptr(ctx, b, sig, args), align=4)
    return vec(a, types.int64), cg


@intrinsic
def vst(tc, a, i, v):
    def cg(ctx, b, sig, args):
        b.store(args[2], _ptr(ctx, b, sig, args), align=4)
        return ctx.get_dummy_value()
    return types.void(a, types.int64, vec), cg


@intrinsic
def vsp(tc, x):
    def cg(ctx, b, sig, args):
        f = ctx.cast(b, args[0], sig.args[0], types.float32)
        v = ir.Constant(VT, ir.Undefined)
        for q in range(16):
            v = b.insert_element(v, f, ir.Constant(I32, q))
        return v
    return vec(x), cg


@intrinsic
def vadd(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.fadd(args[0], args[1])
    return vec(vec, vec), cg


@intrinsic
def vmul(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.fmul(args[0], args[1])
    return vec(vec, vec), cg


@intrinsic
def vmin(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.select(b.fcmp_ordered('<', args[0], args[1]), args[0], args[1])
    return vec(vec, vec), cg


jit = njit(_nrt=False, error_model='numpy')
INF = 1e12
BIG = 1e6
U = np.uint64


@jit
def tow(i, t, L, dur, base, nz, K, I, CB, tc, cc, W, NZ):
    # W[base:]: K rows of tug costs, K+1 rows of suffix minima, 1 row of results
    TT = cc.shape[1]
    sb = base + K * 16
    s = vsp(INF)
    vst(W, sb + K * 16, s)
    off = 0
    if nz > 0:
        off = int(np.random.random() * 2048)
    vn = vsp(nz)
    vd = vsp(dur)
    for k in range(K - 1, -1, -1):
        v = vadd(vmul(vsp(tc[U(k)]), vd), vmul(vn, vld(NZ, off + k * 16)))
        p = k * TT + t
        v = vadd(v, vld(cc, p + (cc.shape[0] >> 1) * TT))
        l = 0
        while l + 1 < L:
            v = vadd(v, vadd(vld(cc, p + l), vld(cc, p + l + 1)))
            l += 2
        if l < L:
            v = vadd(v, vld(cc, p + l))
        s = vmin(s, v)
        vst(W, base + k * 16, v)
        vst(W, sb + k * 16, s)
    best = vld(W, sb + I[i, 9] * 16)
    for m in range(I[i, 10], I[i, 11]):
        best = vmin(best, vadd(vld(W, base + CB[U(m), 0]), vld(W, sb + CB[U(m), 2])))
    for m in range(I[i, 11], I[i, 12]):
        best = vmin(best, vadd(vadd(vld(W, base + CB[U(m), 0]), vld(W, base + CB[U(m), 1])),
                               vld(W, sb + CB[U(m), 2])))
    vst(W, sb + K * 16 + 16, best)
    return best


@jit
def team(i, base, K, I, CB, W, S, col):
    sb = base + K * 16
    best = W[sb + K * 16 + 16]
    p = I[i, 9] * 16
    S[i, col + 1] = -1
    S[i, col + 2] = -1
    if W[sb + p] > best:
        found = False
        for m in range(I[i, 10], I[i, 11]):
            if W[U(base + CB[U(m), 0])] + W[U(sb + CB[U(m), 2])] <= best:
                S[i, col + 1] = CB[m, 0] >> 4
                p = CB[m, 2]
                found = True
                break
        if not found:
            for m in range(I[i, 11], I[i, 12]):
                if (W[U(base + CB[U(m), 0])] + W[U(base + CB[U(m), 1])]) + W[U(sb + CB[U(m), 2])] <= best:
                    S[i, col + 1] = CB[m, 0] >> 4
                    S[i, col + 2] = CB[m, 1] >> 4
                    p = CB[m, 2]
                    break
    x = W[sb + p]
    while W[U(base + p)] > x:
        p += 16
    S[i, col] = p >> 4


@jit
def plan(i, nz, slack, G, I, F, CB, tc, cc, W, X, NZ, S, cs):
    K = G[0]
    R = G[1]
    eps = G[2]
    S[i, 0] = -1
    cs[i] = F[i, 0]
    na = I[i, 1]
    if na <= 0:
        return INF
    TT = cc.shape[1]
    XW = X.shape[1]
    alo = I[i, 0]
    tin = I[i, 2]
    tout = I[i, 3]
    D = I[i, 4]
    no = I[i, 8]
    g1 = I[i, 6]
    g2 = I[i, 13]
    w = F[i, 1]
    blk = (2 * K + 2) * 16
    lim = F[i, 0] + slack
    nb = 0
    for c in range(0, no, 16):
        if c < na:
            v = tow(i, alo + c, tin + G[3], tin, nb * blk, nz, K, I, CB, tc, cc, W, NZ)
            vst(X, eps + c, v)
            nb += 1
    mn = INF
    for x in range(na):
        y = X[0, U(eps + x)] + F[i, 2] * abs(alo + x - I[i, 5])
        mn = min(mn, y)
        X[0, U(eps + x)] = y - w * x
    if mn >= lim:
        return mn
    vst(X, eps + na, vsp(INF))
    for x in range(na + 16, no):
        X[0, eps + x] = INF
    for c in range(0, no, 16):
        bb = vsp(INF)
        for r in range(I[i, 7], R):
            v = vsp(0.0)
            p = r * TT + alo + tin + c
            for l in range(D):
                v = vadd(v, vld(cc, p + l))
            vst(X, (3 + r - K) * XW + c, v)
            bb = vmin(bb, v)
        m = vsp(INF)
        for g in range(g1, eps + 1):
            m = vmin(m, vld(X, eps + c - g))
        vst(X, XW + eps + c, vadd(m, bb))
        v = tow(i, alo + tin + D + c, tout + G[4], tout, (nb + (c >> 4)) * blk, nz, K, I, CB, tc, cc, W, NZ)
        for g in range(g2, eps + 1):
            if g == g2:
                m = vld(X, XW + eps + c - g)
            else:
                m = vmin(m, vld(X, XW + eps + c - g))
        vst(X, 2 * XW + c, vadd(m, v))
    best = INF
    z = 0
    for q in range(no):
        y = X[2, U(q)] + w * q
        if y < best:
            best = y
            z = q
    best += w * (tin + D + tout)
    if best >= lim:
        return best
    yb = z - g2
    for g in range(g2 + 1, eps + 1):
        if X[1, eps + z - g] < X[1, eps + yb]:
            yb = z - g
    xa = yb - g1
    for g in range(g1 + 1, eps + 1):
        if X[0, eps + yb - g] < X[0, eps + xa]:
            xa = yb - g
    rb = I[i, 7]
    for r in range(rb + 1, R):
        if X[3 + r - K, yb] < X[3 + rb - K, yb]:
            rb = r
    S[i, 0] = rb
    S[i, 1] = alo + xa
    S[i, 2] = alo + tin + yb
    S[i, 3] = alo + tin + D + z
    team(i, (xa >> 4) * blk + (xa & 15), K, I, CB, W, S, 4)
    team(i, (nb + (z >> 4)) * blk + (z & 15), K, I, CB, W, S, 7)
    y = w * (S[i, 3] + tout - S[i, 1]) + F[i, 2] * abs(S[i, 1] - I[i, 5])
    for q in range(3):
        if S[i, 4 + q] >= 0:
            y += tc[S[i, 4 + q]] * tin
        if S[i, 7 + q] >= 0:
            y += tc[S[i, 7 + q]] * tout
    cs[i] = y
    return best


@intrinsic
def vmask(tc, x):
    def cg(ctx, b, sig, args):
        f = ctx.cast(b, args[0], sig.args[0], types.float32)
        v = ir.Constant(VT, ir.Undefined)
        for q in range(16):
            v = b.insert_element(v, f, ir.Constant(I32, q))
        idx = ir.Constant(VT, [ir.Constant(FT, float(q)) for q in range(16)])
        one = ir.Constant(VT, [ir.Constant(FT, 1.0) for q in range(16)])
        zero = ir.Constant(VT, [ir.Constant(FT, 0.0) for q in range(16)])
        return b.select(b.fcmp_ordered('<', idx, v), one, zero)
    return vec(x), cg


@intrinsic
def vsti(tc, a, i, v):
    def cg(ctx, b, sig, args):
        it = ir.VectorType(I32, 16)
        b.store(b.fptosi(args[2], it), b.bitcast(_ptr(ctx, b, sig, args), it.as_pointer()), align=4)
        return ctx.get_dummy_value()
    return types.void(a, types.int64, vec), cg


@intrinsic
def vsub(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.fsub(args[0], args[1])
    return vec(vec, vec), cg


@intrinsic
def vpos(tc, x):
    def cg(ctx, b, sig, args):
        zero = ir.Constant(VT, [ir.Constant(FT, 0.0) for q in range(16)])
        m = b.bitcast(b.fcmp_ordered('>', args[0], zero), ir.IntType(16))
        return b.zext(m, ir.IntType(64))
    return types.int64(vec), cg


@njit(inline='always')
def seg(r0, s, L, d, u, lam, cc, rho):
    r = U(r0)
    # second planes: u = tow starts, lam = conflict weights, cc = charge at a window's first cell
    r2 = U(r0 + (cc.shape[0] >> 1))
    p = vsp(rho[r])
    p2 = vsp(rho[r2])
    o2 = (cc.shape[0] >> 1) * cc.shape[1]
    vd = vsp(d)
    c = 0
    while c < L:
        t = r0 * cc.shape[1] + s + c
        x = vadd(vuse(u, t), vmul(vd, vmask(L - c)))
        b = vadd(vuse(u, t + o2), vmul(vd, vmask(1 - c)))
        vsti(u, t, x)
        vsti(u, t + o2, b)
        o = vmax(vadd(x, vsp(1.0)), vsp(0.0))
        vst(cc, t, vadd(vadd(vld(lam, t), vmul(p2, b)), vmul(vadd(p, vld(lam, t + o2)), o)))
        vst(cc, t + o2, vmul(p2, vsub(o, b)))
        c += 16


@jit
def put(i, d, G, I, S, u, lam, cc, rho):
    # u holds usage minus capacity
    if S[i, 0] < 0:
        return
    seg(S[i, 0], S[i, 2], I[i, 4], d, u, lam, cc, rho)
    for h in range(2):
        for q in range(3):
            k = S[i, 4 + 3 * h + q]
            if k < 0:
                break
            seg(k, S[i, 1 + 2 * h], I[i, 2 + h] + G[3 + h], d, u, lam, cc, rho)


@jit
def clash(i, G, I, S, u):
    if S[i, 0] < 0:
        return 0
    TT = u.shape[1]
    acc = vsp(0.0)
    c = 0
    while c < I[i, 4]:
        acc = vmax(acc, vmul(vuse(u, S[i, 0] * TT + S[i, 2] + c), vmask(I[i, 4] - c)))
        c += 16
    for h in range(2):
        L = I[i, 2 + h] + G[3 + h]
        k0 = S[i, 4 + 3 * h]
        k1 = S[i, 5 + 3 * h]
        k2 = S[i, 6 + 3 * h]
        k1 = k0 if k1 < 0 else k1
        k2 = k0 if k2 < 0 else k2
        c = 0
        while c < L:
            s = S[i, 1 + 2 * h] + c
            v = vmax(vuse(u, k0 * TT + s), vmax(vuse(u, k1 * TT + s), vuse(u, k2 * TT + s)))
            acc = vmax(acc, vmul(v, vmask(L - c)))
            c += 16
    return vpos(acc)


@jit
def refresh(G, u, lam, cc, rho):
    R = G[1]
    for r in range(R):
        for t in range(G[5]):
            o = max(u[r, t] + 1, 0)
            b = u[R + r, t]
            cc[r, t] = lam[r, t] + (rho[r] + lam[R + r, t]) * o + rho[R + r] * b
            cc[R + r, t] = rho[R + r] * (o - b)


@intrinsic
def vuse(tc, a, i):
    def cg(ctx, b, sig, args):
        p = b.bitcast(_ptr(ctx, b, sig, args), ir.VectorType(I32, 16).as_pointer())
        return b.sitofp(b.load(p, align=4), VT)
    return vec(a, types.int64), cg


@intrinsic
def vmax(tc, x, y):
    def cg(ctx, b, sig, args):
        return b.select(b.fcmp_ordered('>', args[0], args[1]), args[0], args[1])
    return vec(vec, vec), cg


@intrinsic
def vsum(tc, x):
    def cg(ctx, b, sig, args):
        s = b.extract_element(args[0], ir.Constant(I32, 0))
        for q in range(1, 16):
            s = b.fadd(s, b.extract_element(args[0], ir.Constant(I32, q)))
        return s
    return types.float32(vec), cg


@jit
def prices(eta, down, G, u, lam, cc, rho, wr):
    TT = cc.shape[1]
    z = vsp(0.0)
    one = vsp(1.0)
    neg = vsp(-1.0)
    ov = vsp(0.0)
    keep = vsp(1.0 - wr[G[1] + 3])
    for r in range(G[1]):
        e = vsp(eta * wr[r])
        ed = vsp(eta * wr[r] * down)
        rh = vsp(rho[r])
        r2 = vsp(rho[G[1] + r])
        hs = vsp(wr[G[1] + 1] * wr[r])
        hd = vsp(1.0 - wr[G[1] + 2])
        tiny = vsp(1e-6)
        o2 = G[1] * TT
        for p in range(r * TT, r * TT + G[5], 16):
            x = vuse(u, p)
            xp = vmax(x, z)
            ov = vadd(ov, xp)
            y = vmax(z, vadd(vld(lam, p), vadd(vmul(e, xp), vmul(ed, vmax(neg, vmin(x, z))))))
            y = vmax(tiny, vmul(y, keep))
            vst(lam, p, y)
            h = vmax(tiny, vadd(vmul(vld(lam, p + o2), hd), vmul(hs, xp)))
            vst(lam, p + o2, h)
            y = vadd(y, vmul(r2, vuse(u, p + o2)))
            vst(cc, p, vadd(y, vmul(vadd(rh, h), vmax(vadd(x, one), z))))
    return int(vsum(ov))


@jit
def cp(A, i, B, j):
    for q in range(10):
        B[j, q] = A[i, q]


@jit
def soft(ns, rh, eta, down, nz, pr, wt, G, I, F, CB, tc, cc, W, X, NZ, S, cs, u, lam, rho, wr, od, tmp, BS, bc, st):
    n = S.shape[0]
    for r in range(G[1]):
        rho[r] = rh * wr[r]
        if r < G[0]:
            rho[G[1] + r] = rho[r] * wr[G[1]]
        else:
            rho[r] *= 1.0 + wr[G[1]] / 3.0
    refresh(G, u, lam, cc, rho)
    for sw in range(ns):
        for q in range(sw & 7, n, 8):
            j = int(np.random.random() * n)
            x = od[q]
            od[q] = od[j]
            od[j] = x
        tot = 0.0
        for q in range(n):
            i = od[q]
            wt[i] -= pr
            if wt[i] <= 0 or clash(i, G, I, S, u) > 0:
                put(i, -1, G, I, S, u, lam, cc, rho)
                y = plan(i, nz, 0.0, G, I, F, CB, tc, cc, W, X, NZ, S, cs)
                put(i, 1, G, I, S, u, lam, cc, rho)
                wt[i] = 0.5 + np.random.random()
                if y > F[i, 0]:
                    wt[i] *= min(4.0, 0.6 + 12.0 * (y - F[i, 0]) / (F[i, 0] + 1e-9))
            tot += cs[i]
        ov = prices(eta, down, G, u, lam, cc, rho, wr)
        st[1] = tot
        st[2] = ov
        st[3] += 1
        if tot < st[0] and (ov < 8 or sw == 0):
            m = 0
            for i in range(n):
                if tot >= st[0]:
                    break
                if clash(i, G, I, S, u) > 0:
                    put(i, -1, G, I, S, u, lam, cc, rho)
                    tmp[m] = i
                    m += 1
                    tot += F[i, 0] - cs[i]
            if tot < st[0]:
                st[0] = tot
                for i in range(n):
                    cp(S, i, BS, i)
                    bc[i] = cs[i]
                for q in range(m):
                    BS[tmp[q], 0] = -1
                    bc[tmp[q]] = F[tmp[q], 0]
            for q in range(m):
                put(tmp[q], 1, G, I, S, u, lam, cc, rho)


@jit
def price(i, G, I, S, lam):
    if S[i, 0] < 0:
        return 0.0
    c = 0.0
    for t in range(S[i, 2], S[i, 2] + I[i, 4]):
        c += lam[S[i, 0], t]
    for h in range(2):
        for q in range(3):
            k = S[i, 4 + 3 * h + q]
            if k < 0:
                break
            s = S[i, 1 + 2 * h]
            for t in range(s, s + I[i, 2 + h] + G[3 + h]):
                c += lam[k, t]
    return c


@jit
def load(G, I, S, cs, u, lam, cc, rho, cap, BS, bc):
    for r in range(G[1]):
        for t in range(u.shape[1]):
            u[r, t] = -cap[r]
            u[G[1] + r, t] = 0
    for i in range(S.shape[0]):
        cp(BS, i, S, i)
        cs[i] = bc[i]
        put(i, 1, G, I, S, u, lam, cc, rho)


@jit
def lns(ns, temp, nz, G, I, F, CB, tc, cc, W, X, NZ, S, cs, u, lam, rho, OS, oc, tmp, BS, bc, st):
    n = S.shape[0]
    for r in range(G[1]):
        rho[r] = BIG
    refresh(G, u, lam, cc, rho)
    tot = 0.0
    for i in range(n):
        tot += cs[i]
    for it in range(ns):
        i0 = int(np.random.random() * n)
        ta = I[i0, 5]
        to = ta + I[i0, 2] + I[i0, 4]
        if S[i0, 0] >= 0:
            ta = S[i0, 1]
            to = S[i0, 3]
        tmp[0] = i0
        m = 1
        want = 1 + int(np.random.random() * 4)
        wu = int(np.random.random() * 3)
        rad = 1 + int(np.random.random() * (I[i0, 2] + 1))
        for tr in range(80):
            i = int(np.random.random() * n)
            if S[i, 0] >= 0:
                if want == 0:
                    continue
                if min(min(abs(S[i, 1] - ta), abs(S[i, 3] - to)), min(abs(S[i, 1] - to), abs(S[i, 3] - ta)) + 1) > rad:
                    continue
            elif wu == 0 or abs(I[i, 5] - ta) > rad + 2:
                continue
            ok = True
            for q in range(m):
                if tmp[q] == i:
                    ok = False
            if ok:
                tmp[m] = i
                m += 1
                if S[i, 0] >= 0:
                    want -= 1
                else:
                    wu -= 1
                if want == 0 and (wu == 0 or tr > 25):
                    break
        d = 0.0
        dt = 0.0
        for q in range(m):
            j = int(np.random.random() * (q + 1))
            x = tmp[q]
            tmp[q] = tmp[j]
            tmp[j] = x
        for q in range(m):
            i = tmp[q]
            cp(S, i, OS, i)
            oc[i] = cs[i]
            d -= price(i, G, I, S, lam)
            put(i, -1, G, I, S, u, lam, cc, rho)
        for q in range(m):
            i = tmp[q]
            plan(i, nz, 0.0, G, I, F, CB, tc, cc, W, X, NZ, S, cs)
            put(i, 1, G, I, S, u, lam, cc, rho)
            d += price(i, G, I, S, lam)
            dt += cs[i] - oc[i]
        if d + dt < -temp * np.log(np.random.random() + 1e-18):
            tot += dt
            if tot < st[0] - 1e-6:
                st[0] = tot
                for i in range(n):
                    cp(S, i, BS, i)
                    bc[i] = cs[i]
        else:
            for q in range(m):
                put(tmp[q], -1, G, I, S, u, lam, cc, rho)
            for q in range(m):
                i = tmp[q]
                cp(OS, i, S, i)
                cs[i] = oc[i]
                put(i, 1, G, I, S, u, lam, cc, rho)
    st[3] += ns


@njit(error_model='numpy')
def fuse(G, I, F, S, cs, u, lam, cc, rho, od, cap, BS, bc, st):
    n = S.shape[0]
    K = G[0]
    TT = u.shape[1]
    B = S.copy()
    c2 = cs.copy()
    for i in od:
        if clash(i, G, I, S, u) > 0:
            put(i, -1, G, I, S, u, lam, cc, rho)
            B[i, 0] = -1
            c2[i] = F[i, 0]
    own = np.full((K, TT), -1, np.int32)
    bu = np.zeros((G[1] - K, TT), np.int32)
    df = np.zeros(n, np.bool_)
    for i in range(n):
        if B[i, 0] != S[i, 0]:
            put(i, 1, G, I, S, u, lam, cc, rho)
        if B[i, 0] >= 0 or BS[i, 0] >= 0:
            for q in range(10):
                if B[i, q] != BS[i, q]:
                    df[i] = True
        if BS[i, 0] >= 0:
            for t in range(BS[i, 2], BS[i, 2] + I[i, 4]):
                bu[BS[i, 0] - K, t] += 1
            if df[i]:
                for h in range(2):
                    s = BS[i, 1 + 2 * h]
                    for q in range(3):
                        k = BS[i, 4 + 3 * h + q]
                        if k >= 0:
                            for t in range(s, s + I[i, 2 + h] + G[3 + h]):
                                own[k, t] = i
    ptr = np.zeros(n + 1, np.int64)
    adj = np.empty(K * TT + 1, np.int64)
    mark = np.full(n, -1, np.int64)
    m = 0
    for i in range(n):
        if df[i] and B[i, 0] >= 0:
            mark[i] = i
            for h in range(2):
                s = B[i, 1 + 2 * h]
                for q in range(3):
                    k = B[i, 4 + 3 * h + q]
                    if k >= 0:
                        for t in range(s, s + I[i, 2 + h] + G[3 + h]):
                            j = own[k, t]
                            if j >= 0 and mark[j] != i:
                                mark[j] = i
                                adj[m] = j
                                m += 1
        ptr[i + 1] = m
    Q = np.empty(n + 1, np.int64)
    for i0 in od:
        if not df[i0] or bc[i0] - c2[i0] < 1e-6:
            continue
        tag = n + i0
        mark[i0] = tag
        Q[0] = i0
        hd = 0
        m = 1
        g = 0.0
        while True:
            while hd < m:
                i = Q[hd]
                hd += 1
                g += bc[i] - c2[i]
                for e in range(ptr[i], ptr[i + 1]):
                    j = adj[e]
                    if df[j] and mark[j] != tag:
                        mark[j] = tag
                        Q[m] = j
                        m += 1
            if g < 1e-6:
                break
            b2 = bu.copy()
            for q in range(m):
                i = Q[q]
                if BS[i, 0] >= 0:
                    for t in range(BS[i, 2], BS[i, 2] + I[i, 4]):
                        b2[BS[i, 0] - K, t] -= 1
                if B[i, 0] >= 0:
                    for t in range(B[i, 2], B[i, 2] + I[i, 4]):
                        b2[B[i, 0] - K, t] += 1
            vr = -1
            vt = 0
            for r in range(K, G[1]):
                for t in range(TT):
                    if b2[r - K, t] > cap[r]:
                        vr = r
                        vt = t
            if vr < 0:
                bu = b2
                for q in range(m):
                    i = Q[q]
                    cp(B, i, BS, i)
                    bc[i] = c2[i]
                    df[i] = False
                break
            pick = -1
            for j in range(n):
                if df[j] and mark[j] != tag and BS[j, 0] == vr and BS[j, 2] <= vt and vt < BS[j, 2] + I[j, 4]:
                    if not (B[j, 0] == vr and B[j, 2] <= vt and vt < B[j, 2] + I[j, 4]):
                        if pick < 0 or ptr[j + 1] - ptr[j] < ptr[pick + 1] - ptr[pick]:
                            pick = j
            if pick < 0:
                break
            mark[pick] = tag
            Q[m] = pick
            m += 1
    st[0] = bc.sum()


def aligned(m):
    a = np.zeros(m + 32, np.float32)
    o = (-a.ctypes.data % 64) // 4
    return a[o:o + m]


def solve(instance, tools, time_limit_s):
    now = time.perf_counter
    t00 = now()
    d = instance
    n, K, T = d["vessel_num"], d["tugboat_num"], d["time_periods"]
    out = {"vessel_assignments": {i: None for i in range(n)},
           "inbound_tugboats": {i: [] for i in range(n)},
           "outbound_tugboats": {i: [] for i in range(n)}}
    if n == 0 or K == 0 or d["berth_num"] == 0:
        return out
    w1, w2, w3, w4 = d["objective_weights"]
    rin, rout = d["inbound_preparation_time"], d["outbound_preparation_time"]
    eps, H = d["time_constraint_tolerance"], d["max_tugboats_per_service"]
    P = np.array(d["tugboat_horsepower"], np.int64)
    tid = np.argsort(P, kind="stable")
    P = P[tid]
    tc = (np.array(d["tugboat_costs"])[tid] * w4).astype(np.float32)
    C = d["berth_capacities"]
    cl = sorted(set(C))
    R = K + len(cl)
    cap = np.array([1] * K + [C.count(c) for c in cl], np.int64)
    I = np.zeros((n, 14), np.int64)
    F = np.zeros((n, 3))
    start = d["horizon_rule"] == "start"
    ar = np.arange(K)
    k1, k2 = np.triu_indices(K, 1)
    p12 = P[k1] + P[k2]
    cbs = [np.zeros((1, 3), np.int64)]
    pos = 1
    tmax = 1
    for i in range(n):
        eta = d["vessel_etas"][i]
        tin = d["vessel_inbound_service_times"][i]
        tout = d["vessel_outbound_service_times"][i]
        D = d["vessel_durations"][i]
        need = d["vessel_horsepower_requirements"][i]
        al = d["vessel_priority_weights"][i]
        F[i] = (w1 * d["penalty_parameter"] * al, w2 * al * d["vessel_waiting_costs"][i],
                w3 * al * d["vessel_jit_costs"][i])
        omax = T if start else T - tout
        alo = max(1 if start else 0, eta - d["vessel_early_limits"][i])
        na = min(eta + d["vessel_late_limits"][i], omax - tin - D) - alo + 1
        ex = max(0, rin - D)
        g2 = min(eps, ex)
        g1 = ex - g2
        no = min(omax - alo - tin - D + 1, na + 2 * eps, max(16, na + 2 + ex))
        rb = K + sum(c < d["vessel_sizes"][i] for c in cl)
        if g1 > eps or rb >= R or H < 1:
            na = 0
        s = int(P.searchsorted(need))
        p0 = pos
        if H >= 2:
            p = np.maximum(ar + 1, P.searchsorted(need - P))
            ok = np.nonzero(p < s)[0]
            cbs.append(np.array((ok, ok, p[ok])).T)
            pos += len(ok)
        p1 = pos
        if H >= 3:
            p = np.maximum(k2 + 1, P.searchsorted(need - p12))
            ok = np.nonzero((p < K) & (P[k2] + P[np.minimum(p, K - 1)] < need))[0]
            if len(ok) > 80:
                ok = ok[np.argsort(p12[ok] + P[p[ok]])[:80]]
            cbs.append(np.array((k1[ok], k2[ok], p[ok])).T)
            pos += len(ok)
        I[i] = (alo, na, tin, tout, D, eta, g1, rb, no, s, p0, p1, pos, g2)
        if na > 0:
            tmax = max(tmax, alo + tin + D + no + tout + rout, alo + na + tin + rin)
    CB = np.ascontiguousarray(np.concatenate(cbs) * 16, dtype=np.int32)
    G = np.array([K, R, eps, rin, rout, tmax], np.int64)
    TT = (tmax + 32) // 16 * 16
    nch = max(1, int(I[:, 8].max())) // 16 + 1
    cc = aligned(2 * R * TT).reshape(2 * R, TT)
    lam = aligned(2 * R * TT).reshape(2 * R, TT)
    u = aligned(2 * R * TT).view(np.int32).reshape(2 * R, TT)
    W = aligned(2 * nch * (2 * K + 2) * 16)
    X = np.full((3 + len(cl), nch * 16 + eps + 32), INF, np.float32)
    NZ = np.random.randn(2048 + 16 * K + 32).astype(np.float32)
    S = np.full((n, 10), -1, np.int64)
    BS = S.copy()
    OS = S.copy()
    cs = F[:, 0].copy()
    bc = cs.copy()
    oc = cs.copy()
    rho = np.zeros(2 * R, np.float32)
    # the last four entries: per-conflict ratio, conflict weight step, its decay, price leak
    wr = np.concatenate((((P + 1) / (P.mean() + 1)) ** 0.7, np.full(len(cl), 0.7), np.zeros(4)))
    od = np.arange(n)
    tmp = np.zeros(n + 16, np.int64)
    st = np.array([cs.sum(), 0, 0, 0])
    UN = 0.8 * F[:, 0].mean() / max(1.0, (I[:, 2] + I[:, 3]).mean() + rin + rout)
    PM = F[:, 0].mean()

    wt = np.zeros(n)

    def rs(ns, rh, eta, down, nz, pr=1.0):
        soft(ns, rh * UN, eta * UN, float(down), nz * UN, float(pr), wt, G, I, F, CB, tc, cc, W, X, NZ, S, cs,
             u, lam, rho, wr, od, tmp, BS, bc, st)

    def ld():
        load(G, I, S, cs, u, lam, cc, rho, cap, BS, bc)

    def polish(dur, th0, th1, T0, T1):
        ld()
        t = now()
        while True:
            f = (now() - t) / dur
            if f >= 1:
                break
            lam[:] = lam0 * (th0 + (th1 - th0) * f)
            lns(100, PM * T0 * (T1 / T0) ** f, 0.03 * UN, G, I, F, CB, tc, cc, W, X, NZ, S, cs,
                u, lam, rho, OS, oc, tmp, BS, bc, st)

    def reset():
        BS[:] = -1
        bc[:] = F[:, 0]
        st[0] = bc.sum()
        st[3] = 0
        lam[:] = lam0
        ld()

    ld()
    for q in range(20):
        rs(10, 0.1 * 0.93 ** q, 0.06 * 0.85 ** q, 1, 0.0)
    lam0 = lam.copy()
    total = time_limit_s * min(0.7, 0.42 * (n / 150) ** 0.6)
    B = max(total - (now() - t00), 0.1 * total)
    GS, gc = BS.copy(), bc.copy()

    def keep():
        if bc.sum() < gc.sum():
            GS[:] = BS
            gc[:] = bc

    def recall():
        BS[:] = GS
        bc[:] = gc
        st[0] = gc.sum()

    def run(dur, r0, r1, e, d0, d1, nz, hd):
        wr[R:] = (9, 0.01 * UN, hd, 0)
        t = now()
        f = 0.0
        while f < 1:
            rs(32, LS * r0 * (r1 / r0) ** f, e, d0 * (d1 / d0) ** f, nz, 0.1)
            if st[2] < 12 + 0.05 * n:
                fu()
            f = (now() - t) / dur

    def quench(dur, r):
        wr[R:] = (9, 0.015 * UN, 0.002, 0)
        t = now()
        f = 0.0
        while f < 1:
            g = 1 + 3 * f * f
            rs(20, LS * r * g, 0.0008 * g * g, 0.4 / g, 0.005 / g, 0.12)
            fu()
            f = (now() - t) / dur
            if st[2] == 0 and f > 0.3:
                break

    def fu():
        fuse(G, I, F, S, cs, u, lam, cc, rho, od, cap, BS, bc, st)

    LS = min(1.8, max(0.6, ((I[:, 2] + I[:, 3]).mean() + rin + rout) / 8))
    run(0.78 * B, .011, .045, .00055, 1, .55, .006, .002)
    fu()
    lam1 = lam.copy()
    log = ["main %d/%d/%d sw %d" % (st[1], st[2], st[0], st[3])]
    quench(0.05 * B, .045)
    fu()
    polish(0.012 * B, 0.3, 0.1, 0.006, 0.002)
    keep()
    log.append("pol %d" % st[0])
    cyc = 0
    while now() - t00 < total - 0.11 * B:
        r = (.052, .045)[cyc % 2]
        cyc += 1
        recall()
        lam[:] = lam1
        lam[:R] *= 0.96
        lam[R:] *= 0.3
        ld()
        run(0.015 * B, r, r, .0005, .6, .6, .009, .003)
        keep()
        st[0] = F[:, 0].sum() + 1
        BS[:] = -1
        bc[:] = F[:, 0]
        run(0.025 * B, r, r * 1.3, .0005, .6, .5, .009, .003)
        quench(0.022 * B, r * 1.3)
        b0 = st[0]
        polish(0.006 * B, 0.3, 0.1, 0.005, 0.002)
        b1 = st[0]
        ld()
        recall()
        fu()
        keep()
        log.append("%.3f: %d>%d (%d)" % (r, b0, b1, gc.sum()))
    recall()
    polish(max(0.02 * B, total - (now() - t00)), 0.35, 0.0, 0.007, 0.001)
    keep()
    print("\n".join(log), gc.sum())

    free = [0] * len(C)
    rows = GS.tolist()
    for i in sorted(range(n), key=lambda i: rows[i][2]):
        s = rows[i]
        if s[0] < 0:
            continue
        D = d["vessel_durations"][i]
        for j in range(len(C)):
            if C[j] == cl[s[0] - K] and (free[j] <= s[2] or D == 0):
                if D:
                    free[j] = s[2] + D
                out["vessel_assignments"][i] = [j, s[2]]
                out["inbound_tugboats"][i] = [[int(tid[k]), s[1]] for k in s[4:7] if k >= 0]
                out["outbound_tugboats"][i] = [[int(tid[k]), s[3]] for k in s[7:10] if k >= 0]
                break
    return out


def warmup(instance, tools):
    solve(instance, tools, 0.5)
