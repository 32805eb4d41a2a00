# Exported by evoheur: candidate 7, ok.
# Made by contrast from 2 and 1.
# From the run 2: model-written (claude).
# Problem psp, --tools none.
# Training score 1.01777 at 2 s.

import time
import math
import random
import numpy as np
from numba import njit, types
from numba.core import cgutils
from numba.extending import intrinsic, register_model, models

INF = 65535

# ---------------------------------------------------------------- 16-lane vectors
ir = cgutils.ir
I16 = ir.IntType(16)
I32 = ir.IntType(32)
I64 = ir.IntType(64)
F32 = ir.FloatType()
VTY = ir.VectorType(I16, 16)
WTY = ir.VectorType(I32, 16)
FTY = ir.VectorType(F32, 16)


class PortVec(types.Type):
    def __init__(self):
        super().__init__(name="PortVec16")


class PortFlt(types.Type):
    def __init__(self):
        super().__init__(name="PortFlt16")


vt = PortVec()
ft = PortFlt()


@register_model(PortVec)
class PortVecModel(models.PrimitiveModel):
    def __init__(self, dmm, fe_type):
        super().__init__(dmm, fe_type, VTY)


@register_model(PortFlt)
class PortFltModel(models.PrimitiveModel):
    def __init__(self, dmm, fe_type):
        super().__init__(dmm, fe_type, FTY)


def _c16(x):
    return ir.Constant(VTY, [ir.Constant(I16, x) for _ in range(16)])


def _c32(xs):
    return ir.Constant(WTY, [ir.Constant(I32, x) for x in xs])


def _splat(b, s, ty):
    z = ir.Constant(ty, None)
    v = b.insert_element(z, s, ir.Constant(I32, 0))
    return b.shuffle_vector(v, v, _c32([0] * 16))


def _sat(b, x, y):
    s = b.add(x, y)
    return b.select(b.icmp_unsigned('<', s, x), _c16(-1), s)


def _umin(b, x, y):
    return b.select(b.icmp_unsigned('<', x, y), x, y)


def _pos(b, x):
    return b.select(b.icmp_signed('>', x, _c16(0)), x, _c16(0))


def _fmin(b, x, y):
    return b.select(b.fcmp_ordered('<', x, y), x, y)


def _fmax(b, x, y):
    return b.select(b.fcmp_ordered('>', x, y), x, y)


def _first(b, L):
    iota = ir.Constant(VTY, [ir.Constant(I16, q) for q in range(16)])
    return b.icmp_signed('<', iota, _splat(b, b.trunc(L, I16), VTY))


def _ptr(ctx, b, sig, args, ty):
    a = ctx.make_array(sig.args[0])(ctx, b, args[0])
    return b.bitcast(b.gep(a.data, [args[1]]), ty.as_pointer())


@intrinsic
def vload(tctx, arr, idx):
    def cg(ctx, b, sig, args):
        return b.load(_ptr(ctx, b, sig, args, VTY), align=2)
    return vt(arr, types.int64), cg


@intrinsic
def vstore(tctx, arr, idx, val):
    def cg(ctx, b, sig, args):
        b.store(args[2], _ptr(ctx, b, sig, args, VTY), align=2)
        return ctx.get_dummy_value()
    return types.void(arr, types.int64, vt), cg


@intrinsic
def fload(tctx, arr, idx):
    def cg(ctx, b, sig, args):
        return b.load(_ptr(ctx, b, sig, args, FTY), align=4)
    return ft(arr, types.int64), cg


@intrinsic
def fstore(tctx, arr, idx, val):
    def cg(ctx, b, sig, args):
        b.store(args[2], _ptr(ctx, b, sig, args, FTY), align=4)
        return ctx.get_dummy_value()
    return types.void(arr, types.int64, ft), cg


@intrinsic
def vsplat(tctx, x):
    def cg(ctx, b, sig, args):
        return _splat(b, b.trunc(args[0], I16), VTY)
    return vt(types.int64), cg


@intrinsic
def fsplat(tctx, x):
    def cg(ctx, b, sig, args):
        return _splat(b, b.fptrunc(args[0], F32), FTY)
    return ft(types.float64), cg


@intrinsic
def isplat(tctx, x):
    def cg(ctx, b, sig, args):
        return _splat(b, b.sitofp(args[0], F32), FTY)
    return ft(types.int64), cg


def _binary(ty, fn):
    @intrinsic
    def op(tctx, x, y):
        def cg(ctx, b, sig, args):
            return fn(b, args[0], args[1])
        return ty(ty, ty), cg
    return op


vadd = _binary(vt, _sat)
vmin = _binary(vt, _umin)
fadd = _binary(ft, lambda b, x, y: b.fadd(x, y))
fsub = _binary(ft, lambda b, x, y: b.fsub(x, y))
fmul = _binary(ft, lambda b, x, y: b.fmul(x, y))
fmin = _binary(ft, _fmin)
fmax = _binary(ft, _fmax)


@intrinsic
def tof(tctx, x):
    def cg(ctx, b, sig, args):
        return b.sitofp(b.sext(args[0], WTY), FTY)
    return ft(vt), cg


@intrinsic
def tou(tctx, x):
    def cg(ctx, b, sig, args):
        return b.trunc(b.fptosi(args[0], WTY), VTY)
    return vt(ft), cg


@intrinsic
def fstep(tctx, x):
    # Forget the oldest of four binary choices and make room for a new one.
    def cg(ctx, b, sig, args):
        v = args[0]
        lo = b.shuffle_vector(v, v, _c32([q >> 1 for q in range(16)]))
        hi = b.shuffle_vector(v, v, _c32([8 + (q >> 1) for q in range(16)]))
        return _fmin(b, lo, hi)
    return ft(ft), cg


@intrinsic
def vbump(tctx, o, L, sg):
    # Add sg to the first L lanes.
    def cg(ctx, b, sig, args):
        s = _splat(b, b.trunc(args[2], I16), VTY)
        return b.add(args[0], b.select(_first(b, args[1]), s, _c16(0)))
    return vt(vt, types.int64, types.int64), cg


@intrinsic
def vover(tctx, o, L):
    # The positive part of the first L lanes.
    def cg(ctx, b, sig, args):
        return b.select(_first(b, args[1]), _pos(b, args[0]), _c16(0))
    return vt(vt, types.int64), cg


@intrinsic
def vany(tctx, x):
    def cg(ctx, b, sig, args):
        c = b.icmp_unsigned('!=', args[0], _c16(0))
        return b.zext(b.bitcast(c, I16), I64)
    return types.int64(vt), cg


@intrinsic
def vcell(tctx, o, h, w):
    # Price plus weight times the overlap that one more booking would meet.
    def cg(ctx, b, sig, args):
        ov = args[0]
        one = b.select(b.icmp_signed('>', ov, _c16(-1)), args[2], _c16(0))
        more = b.mul(_umin(b, _pos(b, ov), _c16(4)), _umin(b, args[2], _c16(16383)))
        return _sat(b, _sat(b, args[1], one), more)
    return vt(vt, vt, vt), cg


@intrinsic
def vargmin(tctx, x):
    # 16 * minimum + its lane.
    def cg(ctx, b, sig, args):
        v = b.add(b.shl(b.zext(args[0], WTY), _c32([4] * 16)), _c32(list(range(16))))
        for d in (8, 4, 2, 1):
            v = _umin(b, v, b.shuffle_vector(v, v, _c32([q ^ d for q in range(16)])))
        return b.zext(b.extract_element(v, ir.Constant(I32, 0)), I64)
    return types.int64(vt), cg


jit = njit(_nrt=False, error_model='numpy')
try:
    inl = njit(_nrt=False, error_model='numpy', forceinline=True)

    @inl
    def _p1(x):
        return x + 1

    @jit
    def _p2(x):
        return _p1(x)

    _p2(1)
except Exception:
    inl = jit

RA = np.uint64(6364136223846793005)
RC = np.uint64(1442695040888963407)
RS = np.uint64(33)

# V: 0 lo, 1 hi, 2 tin, 3 tout, 4 D, 5 Lin, 6 Lout, 7 omax, 8 first class, 9 first single tug,
#    10/11 pair range, 12/13 triple range, 14 ok, 15 wait cost, 16 penalty, 17 need, 18 eta,
#    19 eps, 20 longest interval, 21 visit rate when unserved, 22/23 tug cost rows in JT
# plan: 0 served, 1 a, 2 o, 3 b, 4 berth row, 5..7 inbound team, 8..10 outbound team
# S (16-bit planes of NP cells): load minus capacity, price, weight, cell cost
# X (float planes): price, weight, dual price, scale


@inl
def rnd(rs):
    x = rs[0] * RA + RC
    rs[0] = x
    return np.int64(x >> RS)


@inl
def rint(rs, m):
    return (rnd(rs) * m) >> 31


@inl
def runi(rs):
    return (rnd(rs) + 0.5) / 2147483648.0


@inl
def at(B, x):
    return np.int64(B[np.uint64(x)])


@inl
def st(B, x, v):
    B[np.uint64(x)] = v


@jit
def refresh(S, NP):
    for c in range(0, NP, 16):
        vstore(S, c + 3 * NP, vcell(vload(S, c), vload(S, c + NP), vload(S, c + 2 * NP)))


@inl
def row(S, NP, c, L, sg):
    o = vbump(vload(S, c), L, sg)
    x = vcell(o, vload(S, c + NP), vload(S, c + 2 * NP))
    vstore(S, c, o)
    vstore(S, c + 3 * NP, x)


@inl
def tow(S, NP, TS, k0, k1, k2, s, L, sg):
    row(S, NP, k0 * TS + s, L, sg)
    # an empty second slot is booked, branch-free, on a dummy row
    mk = k1 >> 63
    c = ((k1 * TS + s) & ~mk) | ((NP - 16) & mk)
    row(S, NP, c, L & ~mk, sg)
    if k2 >= 0:
        row(S, NP, k2 * TS + s, L, sg)


@inl
def put(i, sg, plan, V, S, TS, NP):
    u = np.uint64(i)
    if plan[u, 0] != 0:
        z = np.int64(0)
        while True:
            row(S, NP, plan[u, 4] * TS + plan[u, 3] + z, V[u, 4] - z, sg)
            tow(S, NP, TS, np.int64(plan[u, 5]), np.int64(plan[u, 6]), np.int64(plan[u, 7]),
                plan[u, 1] + z, V[u, 5] - z, sg)
            tow(S, NP, TS, np.int64(plan[u, 8]), np.int64(plan[u, 9]), np.int64(plan[u, 10]),
                plan[u, 2] + z, V[u, 6] - z, sg)
            z += 16
            if z >= V[u, 20]:
                break


@inl
def conflicted(i, plan, V, S, TS):
    u = np.uint64(i)
    if plan[u, 0] == 0:
        return False
    z = np.int64(0)
    acc = vsplat(0)
    while True:
        acc = vadd(acc, vover(vload(S, plan[u, 4] * TS + plan[u, 3] + z), V[u, 4] - z))
        for side in range(2):
            s = plan[u, 1 + side] + z
            L = V[u, 5 + side] - z
            k0 = np.int64(plan[u, 5 + 3 * side])
            k1 = np.int64(plan[u, 6 + 3 * side])
            k2 = np.int64(plan[u, 7 + 3 * side])
            k1 += (k0 + 1) & (k1 >> 63)
            acc = vadd(acc, vover(vload(S, k0 * TS + s), L))
            acc = vadd(acc, vover(vload(S, k1 * TS + s), L))
            if k2 >= 0:
                acc = vadd(acc, vover(vload(S, k2 * TS + s), L))
        z += 16
        if z >= V[u, 20]:
            break
    return vany(acc) != 0


@jit
def vcost(i, plan, V, F, tc):
    if plan[i, 0] == 0:
        return F[i, 0]
    a = np.int64(plan[i, 1])
    c = F[i, 1] * (plan[i, 2] + V[i, 3] - a) + F[i, 2] * abs(a - V[i, 18])
    for q in range(3):
        k = plan[i, 5 + q]
        if k >= 0:
            c += tc[k] * V[i, 2]
        k = plan[i, 8 + q]
        if k >= 0:
            c += tc[k] * V[i, 3]
    return c


@jit
def total(plan, V, F, tc):
    c = 0.0
    for i in range(plan.shape[0]):
        c += vcost(i, plan, V, F, tc)
    return c


@inl
def scan(L, S, c0, TS, K, B, xb, sb, NZ, nz, JT, to):
    suf = vsplat(INF)
    k = K - 1
    while k >= 0:
        x = vadd(vload(NZ, nz + k * 16), vsplat(at(JT, to + k)))
        c = c0 + k * TS
        if L >= 1:
            x = vadd(x, vload(S, c))
        if L >= 2:
            x = vadd(x, vload(S, c + 1))
        if L >= 3:
            x = vadd(x, vload(S, c + 2))
        if L >= 4:
            x = vadd(x, vload(S, c + 3))
        if L >= 5:
            x = vadd(x, vload(S, c + 4))
        if L >= 6:
            x = vadd(x, vload(S, c + 5))
        if L >= 7:
            for t in range(6, L):
                x = vadd(x, vload(S, c + t))
        vstore(B, xb + k * 16, x)
        suf = vmin(suf, x)
        vstore(B, sb + k * 16, suf)
        k -= 1


@jit
def respond(i, plan, V, ent, JT, S, B, NZ, rs, K, G, TS, NP):
    # The vessel is off the grid. Writes its cheapest plan and returns its priced cost.
    u = np.uint64(i)
    tin = np.int64(V[u, 2])
    D = np.int64(V[u, 4])
    eps = np.int64(V[u, 19])
    was = plan[u, 0] != 0
    a0 = np.int64(V[u, 0])
    span = V[u, 1] - a0 + 1 + min(2 * eps, 3)
    if span > 16:
        a0 += rint(rs, span - 15)
    if was:
        a0 = min(max(a0, plan[u, 2] - tin - D - 15), np.int64(plan[u, 1]))
    b0 = a0 + tin
    o0 = b0 + D
    S16 = (K + 1) * 16
    Q = 4 * S16
    t0 = np.int64(V[u, 12])
    t1 = np.int64(V[u, 13])
    if t1 - t0 > 36:
        t0 += 36 * rint(rs, (t1 - t0 + 35) // 36)
        t0 = min(t0, t1 - 36)
        t1 = t0 + 36
    p0 = np.int64(V[u, 10])
    p1 = np.int64(V[u, 11])
    f = np.int64(V[u, 9])
    r = rnd(rs)
    for side in range(2):
        xb = side * 2 * S16
        sb = xb + S16
        c = 3 * NP + a0 + side * (tin + D)
        L = np.int64(V[u, 5 + side])
        to = np.int64(V[u, 22 + side])
        nz = (r >> (12 * side + 6)) & 2047
        if L == 3:
            scan(np.int64(3), S, c, TS, K, B, xb, sb, NZ, nz, JT, to)
        elif L == 6:
            scan(np.int64(6), S, c, TS, K, B, xb, sb, NZ, nz, JT, to)
        elif L == 5:
            scan(np.int64(5), S, c, TS, K, B, xb, sb, NZ, nz, JT, to)
        elif L == 2:
            scan(np.int64(2), S, c, TS, K, B, xb, sb, NZ, nz, JT, to)
        elif L == 4:
            scan(np.int64(4), S, c, TS, K, B, xb, sb, NZ, nz, JT, to)
        else:
            scan(L, S, c, TS, K, B, xb, sb, NZ, nz, JT, to)
        bv = vload(B, sb + f * 16)
        for e in range(p0, p1):
            bv = vmin(bv, vadd(vload(B, xb + at(ent, 3 * e)), vload(B, sb + at(ent, 3 * e + 2))))
        for e in range(t0, t1):
            bv = vmin(bv, vadd(vadd(vload(B, xb + at(ent, 3 * e)),
                                    vload(B, xb + at(ent, 3 * e + 1))),
                               vload(B, sb + at(ent, 3 * e + 2))))
        q = 5 + 3 * side
        if plan[u, q + 2] >= 0:
            bv = vmin(bv, vadd(vadd(vload(B, xb + plan[u, q] * 16),
                                    vload(B, xb + plan[u, q + 1] * 16)),
                               vload(B, xb + plan[u, q + 2] * 16)))
        vstore(B, Q + side * 16, bv)
    nl = min(16, V[u, 7] - o0 + 1)
    om = vadd(vload(B, Q + 16), vload(B, Q + 128 - nl))
    vstore(B, Q + 32, om)
    g0 = np.int64(V[u, 8])
    bb = vsplat(INF)
    nz = rnd(rs) >> 20
    for g in range(g0, G):
        y = vadd(vload(NZ, nz + g * 16), vsplat(g - g0))
        c = 3 * NP + (K + g) * TS + b0
        for t in range(D):
            y = vadd(y, vload(S, c + t))
        vstore(B, Q + 144 + g * 16, y)
        bb = vmin(bb, y)
    wc = np.int64(V[u, 15])
    wv = vsplat(wc)
    wa = wv
    for d in range(1, eps + 1):
        om = vmin(om, vadd(vload(B, Q + 32 + d), wa))
        wa = vadd(wa, wv)
    bb = vadd(bb, om)
    vstore(B, Q + 64, bb)
    wa = wv
    for d in range(1, eps + 1):
        bb = vmin(bb, vadd(vload(B, Q + 64 + d), wa))
        wa = vadd(wa, wv)
    bb = vadd(bb, vadd(vload(B, Q), vload(JT, i * TS + a0)))
    key = vargmin(bb)
    val = key >> 4
    if val >= V[u, 16]:
        plan[u, 0] = 0
        return val
    la = key & 15
    key = 1 << 40
    for d in range(eps + 1):
        key = min(key, (at(B, Q + 64 + la + d) + d * wc) * 16 + d)
    lb = la + (key & 15)
    key = 1 << 40
    for d in range(eps + 1):
        key = min(key, (at(B, Q + 32 + lb + d) + d * wc) * 16 + d)
    lo = lb + (key & 15)
    key = 1 << 40
    for g in range(g0, G):
        key = min(key, at(B, Q + 144 + g * 16 + lb) * 4096 + g)
    plan[u, 0] = 1
    plan[u, 1] = a0 + la
    plan[u, 2] = o0 + lo
    plan[u, 3] = b0 + lb
    plan[u, 4] = K + (key & 4095)
    for side in range(2):
        l = la if side == 0 else lo
        xb = side * 2 * S16 + l
        sb = xb + S16
        tg = at(B, Q + side * 16 + l)
        q = 5 + 3 * side
        if plan[u, q] >= 0:
            # the last team (always a valid one) is kept if it is as good
            sm = 0
            for z in range(3):
                k = np.int64(plan[u, q + z])
                mk = ~(k >> 63)
                sm += at(B, xb + (k & mk) * 16) & mk
            if sm == tg:
                continue
        k1 = -1
        k2 = -1
        m = -1
        if at(B, sb + f * 16) == tg:
            m = f
        if m < 0:
            for e in range(p0, p1):
                if at(B, xb + at(ent, 3 * e)) + at(B, sb + at(ent, 3 * e + 2)) == tg:
                    k1 = at(ent, 3 * e) >> 4
                    m = at(ent, 3 * e + 2) >> 4
                    break
        if m < 0:
            for e in range(t0, t1):
                if (at(B, xb + at(ent, 3 * e)) + at(B, xb + at(ent, 3 * e + 1)) +
                        at(B, sb + at(ent, 3 * e + 2))) == tg:
                    k1 = at(ent, 3 * e) >> 4
                    k2 = at(ent, 3 * e + 1) >> 4
                    m = at(ent, 3 * e + 2) >> 4
                    break
        if m < 0 or m >= K:
            plan[u, 0] = 0
            return val
        tg = at(B, sb + m * 16)
        while m < K - 1 and at(B, xb + m * 16) != tg:
            m += 1
        plan[u, q] = m
        plan[u, q + 1] = k1
        plan[u, q + 2] = k2
    if plan[u, 1] + V[u, 5] > plan[u, 2] and V[u, 5] > 0 and V[u, 6] > 0:
        for q in range(5, 8):
            for z in range(8, 11):
                if plan[u, q] >= 0 and plan[u, q] == plan[u, z]:
                    plan[u, 0] = 0
    return val


@jit
def swaps(plan, V, P, tc, S, lst, M, FM, rs, K, TS, NP, hf, pw, amp):
    # Redistribute the tows of two tugs: a DP over the tows in time order,
    # whose 16 states are the tugs of the last four tows.
    n = plan.shape[0]
    MS = lst.shape[0] // K
    SL = 2 * MS
    CB = 3 * MS
    PS = 4 * MS
    acc = np.int64(0)
    for c in range(K * TS):
        st(M, PS + c, acc)
        acc += at(S, NP + c) + (at(S, 2 * NP + c) << 32)
    st(M, PS + K * TS, acc)
    for t in range(TS + 1):
        M[CB + t] = 0
    for i in range(n):
        if plan[i, 0] != 0:
            M[CB + plan[i, 1] + 1] += 1
            M[CB + plan[i, 2] + 1] += 1
    for t in range(TS):
        M[CB + t + 1] += M[CB + t]
    tot = at(M, CB + TS)
    for i in range(n):
        if plan[i, 0] != 0:
            for sd in range(2):
                s = np.int64(plan[i, 1 + sd])
                z = at(M, CB + s)
                st(M, CB + s, z + 1)
                st(M, z, (s << 44) | ((2 * i + sd) << 20) | (s + V[i, 5 + sd]))
    for k in range(K):
        lst[k * MS] = 0
    for j in range(tot):
        key = at(M, j)
        e = (key >> 20) & 16777215
        u = np.uint64(e >> 1)
        sl = -np.int64(V[u, 17])
        for q in range(3):
            k = np.int64(plan[u, 5 + 3 * (e & 1) + q])
            if k >= 0:
                sl += at(P, k)
                z = at(lst, k * MS) + 1
                st(lst, k * MS, z)
                st(lst, k * MS + z, key)
        st(M, SL + e, sl)
    pwv = fsplat(pw)
    big = np.int64(1) << 62
    for k1 in range(K - 1):
        if rint(rs, 5) == 0:
            k2 = k1 + 1 + rint(rs, min(K - 1 - k1, 4 + K // 4))
        else:
            k2 = k1 + 1 + rint(rs, min(K - 1 - k1, 3))
        b1 = k1 * MS
        b2 = k2 * MS
        n1 = at(lst, b1)
        n2 = at(lst, b2)
        m = n1 + n2
        if m == 0:
            continue
        st(lst, b1 + n1 + 1, big)
        st(lst, b2 + n2 + 1, big)
        dp = at(P, k2) - at(P, k1)
        x = b1 + 1
        y = b2 + 1
        prev = np.int64(-1)
        far = np.int64(0)
        for j in range(m):
            ka = at(lst, x)
            kb = at(lst, y)
            sd = np.int64(kb < ka)
            key = min(ka, kb)
            x += 1 - sd
            y += sd
            weak = np.int64(at(M, SL + ((key >> 20) & 16777215)) < dp)
            fx = np.int64(ka == kb) | np.int64(key == prev) | (sd & weak)
            prev = key
            if j >= 4:
                far = max(far, at(M, j - 4) & 1048575)
                s = key >> 44
                if far > s:
                    # overlaps that the DP cannot see: pin both ends
                    fx = np.int64(1)
                    for p in range(j - 3):
                        if (at(M, p) & 1048575) > s:
                            st(M, MS + p, at(M, MS + p) | 2)
            st(M, j, key)
            st(M, MS + j, sd + 2 * fx)
        r1 = PS + k1 * TS
        r2 = PS + k2 * TS
        dtc = tc[k2] - tc[k1]
        e1 = np.int64(0)
        e2 = np.int64(0)
        e3 = np.int64(0)
        T = fsplat(0.0)
        for j in range(m):
            key = at(M, j)
            fl = at(M, MS + j)
            sd = fl & 1
            s = key >> 44
            en = key & 1048575
            e = (key >> 20) & 16777215
            q1 = at(M, r1 + s)
            q2 = at(M, r2 + s)
            dh = ((at(M, r2 + en) - q2) & 4294967295) - ((at(M, r1 + en) - q1) & 4294967295)
            d = (hf * dh + dtc * V[np.uint64(e >> 1), 2 + (e & 1)]) * (1 - 2 * sd)
            d += 0.05 + amp * (runi(rs) - 0.6) + 1e13 * (fl >> 1)
            un = fmul(fsplat(d), fload(FM, 16 - 16 * sd))
            t = max(s, min(en, e1))
            pr = fadd(fmul(isplat((at(M, r1 + t) - q1) >> 32), fload(FM, 32)),
                      fmul(isplat((at(M, r2 + t) - q2) >> 32), fload(FM, 48)))
            t = max(s, min(en, e2))
            pr = fadd(pr, fadd(fmul(isplat((at(M, r1 + t) - q1) >> 32), fload(FM, 64)),
                               fmul(isplat((at(M, r2 + t) - q2) >> 32), fload(FM, 80))))
            if e3 > s:
                t = min(en, e3)
                pr = fadd(pr, fadd(fmul(isplat((at(M, r1 + t) - q1) >> 32), fload(FM, 96)),
                                   fmul(isplat((at(M, r2 + t) - q2) >> 32), fload(FM, 112))))
            T = fadd(fstep(T), fadd(un, fmul(pr, pwv)))
            fstore(FM, 144 + 16 * j, T)
            e3 = e2
            e2 = e1
            e1 = en
        fb = 128 + 16 * m
        l = np.int64(0)
        bv = FM[np.uint64(fb)]
        for q in range(1, 16):
            cv = FM[np.uint64(fb + q)]
            if cv < bv:
                bv = cv
                l = q
        changed = False
        for j in range(m - 1, -1, -1):
            sd = l & 1
            if sd != (at(M, MS + j) & 1):
                changed = True
                st(M, MS + j, sd)
                key = at(M, j)
                s = key >> 44
                L = (key & 1048575) - s
                e = (key >> 20) & 16777215
                kb = k1 + sd * (k2 - k1)
                ka = k1 + k2 - kb
                while L > 0:
                    row(S, NP, ka * TS + s, L, np.int64(-1))
                    row(S, NP, kb * TS + s, L, np.int64(1))
                    s += 16
                    L -= 16
                u = np.uint64(e >> 1)
                for q in range(3):
                    z = 5 + 3 * (e & 1) + q
                    if plan[u, z] == ka:
                        plan[u, z] = kb
                st(M, SL + e, at(M, SL + e) + dp * (2 * sd - 1))
            l = l >> 1
            fb = 128 + 16 * j + l
            l += 8 * np.int64(FM[np.uint64(fb + 8)] < FM[np.uint64(fb)])
        if changed:
            # k1 is not visited again in this pass; only the list of k2 is rebuilt
            n2 = np.int64(0)
            for j in range(m):
                st(lst, b2 + n2 + 1, at(M, j))
                n2 += at(M, MS + j) & 1
            st(lst, b2, n2)


@jit
def update(S, X, FM, par, NP):
    rho = fsplat(par[0])
    up = fsplat(par[1])
    dn = fsplat(par[2])
    inc = fsplat(par[3])
    keep = fsplat(1.0 - par[4])
    hk = fsplat(1.0 - par[5])
    pull = fsplat(par[5] * par[6])
    zero = fsplat(0.0)
    one = fsplat(1.0)
    tiny = fsplat(1e-3)
    top = fsplat(30000.0)
    mlow = fsplat(-2.0)
    acc = fsplat(0.0)
    for c in range(0, NP, 16):
        oi = vload(S, c)
        o = tof(oi)
        pos = fmax(o, zero)
        neg = fmax(fmin(o, zero), mlow)
        s = fload(X, 3 * NP + c)
        hh = fadd(fmul(fload(X, c), hk), fmul(pull, fload(X, 2 * NP + c)))
        hh = fadd(hh, fmul(s, fadd(fmul(up, pos), fmul(dn, neg))))
        hh = fmin(fmax(hh, tiny), top)
        r = fmul(rho, s)
        ww = fadd(r, fmul(fmax(fsub(fload(X, NP + c), r), zero), keep))
        ww = fmin(fadd(ww, fmul(fmul(inc, s), fmin(pos, one))), top)
        fstore(X, c, hh)
        fstore(X, NP + c, ww)
        hi = tou(hh)
        wi = tou(ww)
        vstore(S, NP + c, hi)
        vstore(S, 2 * NP + c, wi)
        vstore(S, 3 * NP + c, vcell(oi, hi, wi))
        acc = fadd(acc, pos)
    fstore(FM, 128, acc)
    nc = 0.0
    for q in range(16):
        nc += FM[128 + q]
    return np.int64(nc)


@jit
def soft(plan, S, X, par, order, smin, smax, NZ,
         V, F, P, ent, tc, JT, B, lst, M, FM, rs, K, G, TS, NP):
    m = order.shape[0]
    pr = np.int64(par[7] * 2147483648.0)
    low = 1 << 40
    nc = 0
    for sw in range(smax):
        if (sw & 1) == 0:
            for x in range(m - 1, 0, -1):
                y = rint(rs, x + 1)
                z = at(order, x)
                st(order, x, at(order, y))
                st(order, y, z)
        for x in range(m):
            i = at(order, x)
            u = np.uint64(i)
            if plan[u, 0] != 0:
                go = (rnd(rs) < pr) | conflicted(i, plan, V, S, TS)
            else:
                go = rnd(rs) < V[u, 21]
            if go:
                put(i, np.int64(-1), plan, V, S, TS, NP)
                respond(i, plan, V, ent, JT, S, B, NZ, rs, K, G, TS, NP)
                put(i, np.int64(1), plan, V, S, TS, NP)
        if par[8] >= 0.0 and (sw & 3) == 2:
            swaps(plan, V, P, tc, S, lst, M, FM, rs, K, TS, NP, 1.0, 1.0, par[8])
        nc = update(S, X, FM, par, NP)
        if sw >= smin and nc <= low:
            break
        if nc == 0 and sw >= 5 and smin < smax:
            break
        low = min(low, nc)
    return nc


@jit
def quote(out, plan, S, order, NZ,
          V, F, P, ent, tc, JT, B, lst, M, FM, rs, K, G, TS, NP):
    # The priced cost of each vessel on an empty grid.
    for x in range(order.shape[0]):
        i = at(order, x)
        plan[i, 0] = 0
        out[i] = respond(i, plan, V, ent, JT, S, B, NZ, rs, K, G, TS, NP)


@jit
def extract(src, S0, X, plan, S, order, ref, NZ,
            V, F, P, ent, tc, JT, B, lst, M, FM, rs, K, G, TS, NP):
    n = plan.shape[0]
    m = order.shape[0]
    neg = np.int64(-1)
    pos = np.int64(1)
    for i in range(n):
        for q in range(11):
            plan[i, q] = src[i, q]
    fr = fsplat(0.3)
    for c in range(0, NP, 16):
        vstore(S, c, vload(S0, c))
        vstore(S, NP + c, tou(fmul(fload(X, c), fr)))
    refresh(S, NP)
    for x in range(m - 1, -1, -1):
        i = at(order, x)
        if conflicted(i, plan, V, S, TS):
            put(i, neg, plan, V, S, TS, NP)
            respond(i, plan, V, ent, JT, S, B, NZ, rs, K, G, TS, NP)
            put(i, pos, plan, V, S, TS, NP)
    for x in range(m):
        i = at(order, x)
        if plan[i, 0] == 0:
            respond(i, plan, V, ent, JT, S, B, NZ, rs, K, G, TS, NP)
            put(i, pos, plan, V, S, TS, NP)
    cur = total(plan, V, F, tc)
    if cur > ref * 1.018:
        return cur
    for c in range(0, NP, 16):
        vstore(S, NP + c, vsplat(0))
    refresh(S, NP)
    for rep in range(5):
        for x in range(m):
            i = at(order, x)
            put(i, neg, plan, V, S, TS, NP)
            respond(i, plan, V, ent, JT, S, B, NZ, rs, K, G, TS, NP)
            put(i, pos, plan, V, S, TS, NP)
        new = total(plan, V, F, tc)
        stop = new > ref * (1.0 + 0.003 / (rep + 1)) or (rep > 0 and new > cur - 1.0)
        cur = new
        if stop or rep == 4:
            break
        swaps(plan, V, P, tc, S, lst, M, FM, rs, K, TS, NP, 0.0, 1000.0, 0.0)
    return cur


@jit
def load(plan, S, base, V, TS, NP):
    for c in range(NP):
        S[c] = base[c]
    for i in range(plan.shape[0]):
        put(i, np.int64(1), plan, V, S, TS, NP)
    refresh(S, NP)


@jit
def lns(plan, S, bplan, bcost, order, iters, temp, sav, cand, NZ,
        V, F, P, ent, tc, JT, B, lst, M, FM, rs, K, G, TS, NP):
    n = plan.shape[0]
    m = order.shape[0]
    neg = np.int64(-1)
    pos = np.int64(1)
    refresh(S, NP)
    cur = total(plan, V, F, tc)
    for it in range(iters):
        if it % 30 == 29:
            swaps(plan, V, P, tc, S, lst, M, FM, rs, K, TS, NP, 0.0, 1000.0, temp)
            cur = total(plan, V, F, tc)
        else:
            sd = order[rint(rs, m)]
            for z in range(20):
                if plan[sd, 0] != 0:
                    break
                sd = order[rint(rs, m)]
            cand[0] = sd
            nr = 1
            want = 2 + rint(rs, 4)
            if plan[sd, 0] != 0:
                ref = sd
                for z in range(150):
                    j = order[rint(rs, m)]
                    if plan[j, 0] == 0:
                        continue
                    good = False
                    for s1 in range(2):
                        for s2 in range(2):
                            df = plan[j, 1 + s2] - plan[ref, 1 + s1]
                            if df <= V[ref, 5 + s1] + 1 and -df <= V[j, 5 + s2] + 1:
                                if abs(df) <= 1 and rint(rs, 5) == 0:
                                    good = True
                                for q in range(5 + 3 * s1, 8 + 3 * s1):
                                    k = plan[ref, q]
                                    if k >= 0:
                                        y = 5 + 3 * s2
                                        if plan[j, y] == k or plan[j, y + 1] == k or plan[j, y + 2] == k:
                                            good = True
                    if not good:
                        continue
                    for y in range(nr):
                        if cand[y] == j:
                            good = False
                    if good:
                        cand[nr] = j
                        nr += 1
                        if nr >= want:
                            break
                        ref = cand[rint(rs, nr)]
            for x in range(nr - 1, 0, -1):
                y = rint(rs, x + 1)
                j = cand[x]
                cand[x] = cand[y]
                cand[y] = j
            nt = nr
            for z in range(30):
                j = order[rint(rs, m)]
                if plan[j, 0] != 0:
                    continue
                a = plan[cand[rint(rs, nr)], 1]
                if a < V[j, 0] - 1 or a > V[j, 1] + 1:
                    continue
                good = True
                for y in range(nt):
                    if cand[y] == j:
                        good = False
                if good:
                    cand[nt] = j
                    nt += 1
                    if nt >= nr + 2:
                        break
            if nt > nr and rint(rs, 3) == 0:
                y = rint(rs, nr)
                j = cand[nr]
                cand[nr] = cand[y]
                cand[y] = j
            d = 0.0
            for x in range(nt):
                i = cand[x]
                d -= vcost(i, plan, V, F, tc)
                for q in range(11):
                    sav[x, q] = plan[i, q]
                put(i, neg, plan, V, S, TS, NP)
            for x in range(nt):
                i = cand[x]
                respond(i, plan, V, ent, JT, S, B, NZ, rs, K, G, TS, NP)
                put(i, pos, plan, V, S, TS, NP)
                d += vcost(i, plan, V, F, tc)
            if d < -temp * math.log(runi(rs)):
                cur += d
            else:
                for x in range(nt):
                    i = cand[x]
                    put(i, neg, plan, V, S, TS, NP)
                    for q in range(11):
                        plan[i, q] = sav[x, q]
                    put(i, pos, plan, V, S, TS, NP)
        if cur < bcost - 1e-4:
            bcost = cur
            for i in range(n):
                for q in range(11):
                    bplan[i, q] = plan[i, q]
    return bcost


@njit
def teams(V, P, H):
    n = V.shape[0]
    K = P.shape[0]
    CAP = 360
    ent = np.zeros((n * (K + (CAP if H >= 3 else 0)) + 1, 3), np.uint16)
    tmp = np.zeros((K * K + 1, 3), np.uint16)
    z = 0
    for i in range(n):
        need = np.int64(V[i, 17])
        f = np.searchsorted(P, need)
        V[i, 9] = f
        V[i, 10] = z
        if H >= 2:
            for k in range(f):
                m = max(k + 1, np.searchsorted(P, need - P[k]))
                if m < f:
                    ent[z, 0] = k * 16
                    ent[z, 2] = m * 16
                    z += 1
        V[i, 11] = z
        V[i, 12] = z
        if H >= 3:
            c = 0
            for k in range(f):
                for k2 in range(k + 1, f):
                    if P[k] + P[k2] >= need:
                        break
                    m = max(k2 + 1, np.searchsorted(P, need - P[k] - P[k2]))
                    if m < K and P[k2] + P[m] < need:
                        tmp[c, 0] = k * 16
                        tmp[c, 1] = k2 * 16
                        tmp[c, 2] = m * 16
                        c += 1
            for x in range(min(c, CAP)):
                y = np.random.randint(x, c)
                for q in range(3):
                    ent[z, q] = tmp[y, q]
                    tmp[y, q] = tmp[x, q]
                z += 1
        V[i, 13] = z
        if f >= K and z == V[i, 10]:
            V[i, 14] = 0
    return ent


# rho0, rho1, price step, final asymmetry, weight step, final decay, pull, theta, noise,
# exp(power exponent of the weights)
PRESETS = [
    (0.15, 1.0, 0.03, 0.2, 0.2, 0.002, 0.002, 0.7, 0.08, 1.5),
    (0.15, 1.5, 0.04, 0.03, 0.01, 0.01, 0.0001, 0.6, 0.08, 1.5),
    (0.3, 1.0, 0.005, 0.5, 0.4, 0.001, 0.03, 0.7, 0.08, 1.5),
    (0.2, 3.5, 0.03, 0.15, 0.01, 0.01, 0.0001, 0.6, 0.08, 1.5),
    (0.12, 0.5, 0.04, 0.5, 0.5, 0.001, 0.003, 0.8, 0.05, 1.5),
    (0.3, 2.0, 0.02, 0.1, 0.2, 0.005, 0.01, 0.6, 0.12, 1.5),
    (0.15, 0.7, 0.06, 0.03, 0.03, 0.005, 0.0003, 0.8, 0.05, 1.5),
    (0.5, 2.0, 0.005, 0.5, 0.4, 0.003, 0.03, 0.45, 0.1, 1.5),
    (0.4, 2.5, 0.1, 0.06, 0.02, 0.01, 0.004, 0.6, 0.06, 1.5),
    (0.25, 2.5, 0.01, 0.1, 0.05, 0.004, 0.001, 0.6, 0.45, 1.5),
    (0.2, 0.6, 0.01, 0.5, 1.0, 0.001, 0.02, 0.85, 0.1, 1.5),
]
SIGMA = (0.35, 0.35, 0.42, 0.42, 0.42, 0.42, 0.5, 0.12, 0.42, 0.15)


def aligned(size, dtype, fill):
    raw = np.full(size + 64, fill, dtype)
    off = ((-raw.ctypes.data) % 64) // raw.itemsize
    return raw[off:off + size]


def _run(ins, limit, warm):
    clock = time.perf_counter
    start = clock()
    budget = max(0.02, limit * 0.985 - 0.03)
    n = int(ins["vessel_num"])
    J = int(ins["berth_num"])
    K = int(ins["tugboat_num"])
    T = int(ins["time_periods"])
    H = int(ins["max_tugboats_per_service"])
    sol = {"vessel_assignments": {i: None for i in range(n)},
           "inbound_tugboats": {i: [] for i in range(n)},
           "outbound_tugboats": {i: [] for i in range(n)}}
    if n == 0 or J == 0 or K == 0 or H < 1:
        return sol

    def ia(key):
        return np.array(ins[key], dtype=np.int64)

    def fa(key):
        return np.array(ins[key], dtype=np.float64)

    w1, w2, w3, w4 = [float(x) for x in ins["objective_weights"]]
    al = fa("vessel_priority_weights")
    pen = w1 * float(ins["penalty_parameter"]) * al
    if pen.max() <= 0:
        return sol
    sc = 30000.0 / pen.max()
    F = np.zeros((n, 3))
    F[:, 0] = pen * sc
    F[:, 1] = w2 * al * fa("vessel_waiting_costs") * sc
    F[:, 2] = w3 * al * fa("vessel_jit_costs") * sc
    P0 = ia("tugboat_horsepower")
    tid = np.argsort(P0, kind="stable")
    P = np.ascontiguousarray(P0[tid])
    tc = np.ascontiguousarray(fa("tugboat_costs")[tid] * (w4 * sc))
    C = ia("berth_capacities")
    cls = np.unique(C)
    G = int(len(cls))
    members = [[j for j in range(J) if C[j] == c] for c in cls]
    eta = ia("vessel_etas")
    tin = ia("vessel_inbound_service_times")
    tout = ia("vessel_outbound_service_times")
    D = ia("vessel_durations")
    need = ia("vessel_horsepower_requirements")
    eps = min(15, int(ins["time_constraint_tolerance"]))
    if ins.get("horizon_rule", "start") == "start":
        amin = 1
        omax = np.full(n, T, dtype=np.int64)
    else:
        amin = 0
        omax = T - tout
    lo = np.maximum(amin, eta - ia("vessel_early_limits"))
    hi = np.minimum(eta + ia("vessel_late_limits"), omax - tin - D)
    V = np.zeros((n, 24), np.int32)
    V[:, 0] = lo
    V[:, 1] = hi
    V[:, 2] = tin
    V[:, 3] = tout
    V[:, 4] = D
    V[:, 5] = tin + int(ins["inbound_preparation_time"])
    V[:, 6] = tout + int(ins["outbound_preparation_time"])
    V[:, 7] = omax
    V[:, 8] = np.searchsorted(cls, ia("vessel_sizes"))
    V[:, 14] = (lo <= hi) & (V[:, 8] < G)
    V[:, 15] = np.minimum(np.rint(F[:, 1]), INF).astype(np.int64)
    V[:, 16] = F[:, 0].astype(np.int64)
    V[:, 17] = need
    V[:, 18] = eta
    V[:, 19] = eps
    V[:, 20] = V[:, 4:7].max(axis=1)
    V[:, 21] = int(0.8 * 2147483648.0)
    ent = teams(V, P, H).reshape(-1)
    basec = F[:, 1] * (tin + D + tout)
    order = np.nonzero((V[:, 14] > 0) & (F[:, 0] > basec))[0].astype(np.int64)
    m = len(order)
    if m == 0:
        return sol
    maxL = int(max(V[:, 5].max(), V[:, 6].max(), 1))
    TS = int((hi + tin + D)[order].max()) + maxL + 17
    tt = np.arange(TS)[None, :]
    jt = np.minimum(basec[:, None] + F[:, 2][:, None] * np.abs(tt - eta[:, None]), INF)
    jt[(tt < lo[:, None]) | (tt > hi[:, None])] = INF
    lens = np.unique(np.concatenate((tin, tout)))
    tcs = np.minimum(np.rint(lens[:, None] * tc[None, :]), INF)
    JT = np.concatenate((jt.ravel(), tcs.ravel(), np.zeros(32))).astype(np.uint16)
    V[:, 22] = n * TS + K * np.searchsorted(lens, tin)
    V[:, 23] = n * TS + K * np.searchsorted(lens, tout)
    mp = max(1.0, float(P.mean()))
    ntug = np.maximum(1.0, need / mp)
    gain = np.maximum(F[:, 0] - basec - tc.mean() * ntug * (tin + tout), 0.05 * F[:, 0])
    size = np.maximum(1.0, (V[:, 5] + V[:, 6]) * ntug)
    U = max(5.0, float(gain[order].mean() / size[order].mean()))
    gorders = []
    for _ in range(8):
        key = gain[order] * np.exp(0.15 * np.random.randn(m))
        gorders.append(np.ascontiguousarray(order[np.argsort(-key)]))

    NC = (K + G) * TS
    NP = (NC + int(V[:, 20].max()) + 63) // 16 * 16
    while NP % 512 < 48 or NP % 512 > 464:
        NP += 16
    base16 = np.full(NP, -1, np.int16)
    for g in range(G):
        base16[(K + g) * TS:(K + g + 1) * TS] = -len(members[g])
    base = base16.view(np.uint16)
    Q = 4 * (K + 1) * 16
    B = aligned(Q + 144 + 16 * G + 32, np.uint16, INF)
    B[Q + 112:Q + 128] = 0
    nzn = 2048 + 16 * (K + G) + 64
    nbase = np.sqrt(np.random.random(nzn + 8192)).astype(np.float32)
    NZ = np.zeros(nzn, np.uint16)
    Z0 = np.zeros(nzn, np.uint16)
    MS = max(4 * n + 8, TS + 8) | 1
    lst = np.zeros(K * MS, np.int64)
    M = np.zeros(4 * MS + K * TS + 64, np.int64)
    FM = aligned(160 + 16 * MS, np.float32, 0.0)
    for l in range(16):
        x = l & 1
        FM[16 * x + l] = 1.0
        for d in (1, 2, 3):
            if ((l >> d) & 1) == x:
                FM[32 * d + 16 * x + l] = 1.0
    rs = np.array([random.getrandbits(62) + 1], dtype=np.uint64)
    com = (V, F, P, ent, tc, JT, B, lst, M, FM, rs, K, G, TS, NP)

    plan = np.full((n, 11), -1, np.int32)
    plan[:, 0:4] = 0
    plan2 = plan.copy()
    bplan = plan.copy()
    S = aligned(4 * NP + 64, np.uint16, 0)
    S2 = aligned(4 * NP + 64, np.uint16, 0)
    ov2 = S2[:NP].view(np.int16)
    X = aligned(4 * NP + 64, np.float32, 0.0)
    h = X[:NP]
    w = X[NP:2 * NP]
    lam = X[2 * NP:3 * NP]
    scale = X[3 * NP:4 * NP]
    w[:] = 0.08 * U
    scale[:] = 1.0
    relp = np.repeat(np.maximum(P / mp, 0.15), TS)
    par = np.zeros(9)
    sav = np.zeros((16, 11), np.int32)
    cand = np.zeros(16, np.int64)
    bh = h.copy()
    bw = w.copy()
    best = [float(F[:, 0].sum()), PRESETS[0]]

    def noise(amp):
        o = random.getrandbits(13)
        NZ[:] = nbase[o:o + nzn] * np.float32(min(amp, 10000.0))

    def sync():
        S[NP:3 * NP] = np.minimum(X[:2 * NP], 30000.0)
        load(plan, S, base, V, TS, NP)

    def harvest(ref, cfg):
        c = extract(plan, S, X, plan2, S2, gorders[random.getrandbits(3)],
                    float(ref), Z0, *com)
        if c < best[0] and ov2.max() <= 0:
            best[0] = c
            best[1] = cfg
            bplan[:] = plan2
            bh[:] = h
            bw[:] = w
        return c

    # ---- approximate dual prices
    sync()
    noise(0.03 * U)
    acc = np.zeros(NP)
    na = 0
    ns = 16 if n <= 400 else 10
    for it in range(40):
        step = 0.06 * U * (0.004 / 0.06) ** (it / 39.0)
        par[:] = (0.08 * U, step, step, 0.0, 1.0, 0.0, 1.0, 0.8, -1.0)
        soft(plan, S, X, par, order, ns, ns, NZ, *com)
        if it >= 25:
            acc += h
            na += 1
        if not warm and clock() - start > 0.12 * budget:
            break
    lam[:] = acc / na if na else h
    plan0 = plan.copy()

    # ---- vessels that the dual prices rule out are seldom visited
    S2[NP:2 * NP] = lam
    load(plan2, S2, base, V, TS, NP)
    rc = np.zeros(n)
    quote(rc, plan2, S2, order, Z0, *com)
    ex = np.maximum((rc - F[:, 0]) / U - 0.5, 0.0)
    V[:, 21] = (np.maximum(0.05, 0.4 * np.exp(-ex / 1.2)) * 2147483648.0).astype(np.int64)
    S2[2 * NP:3 * NP] = INF
    harvest(1e18, PRESETS[0])

    def anneal(cfg, tend, p0, p1, reheat):
        r0, r1, et, asym, dl, dec, kap, th, nz, pe = cfg
        scale[:K * TS] = relp ** math.log(pe)
        if reheat:
            plan[:] = bplan
            h[:] = bh
            w[:] = bw
        else:
            plan[:] = plan0
            h[:] = lam * np.float32(0.95)
            w[:] = scale * np.float32(r0 * U)
        sync()
        t0 = clock()
        dur = tend - t0
        rb = 1e18
        pb = p1
        if dur <= 0:
            return rb, pb
        cnt = 0
        while True:
            x = (clock() - t0) / dur
            if x >= 1.0:
                break
            p = p0 + (p1 - p0) * x
            rho = U * r0 * (r1 / r0) ** p
            sq = asym ** (0.5 * p)
            amp = U * nz * (1.0 - 0.7 * p)
            if cnt % 4 == 0:
                noise(amp)
            cnt += 1
            par[:] = (rho, et * rho / sq, et * rho * sq, dl * rho,
                      0.03 * (dec / 0.03) ** p, kap, 0.95 + (th - 0.95) * p, 0.35, 0.4 * amp)
            if p < 0.42 * p1:
                soft(plan, S, X, par, order, 16, 16, NZ, *com)
            else:
                soft(plan, S, X, par, order, 11, 28, NZ, *com)
                c = harvest(rb, cfg)
                if c < rb:
                    if c < rb * 0.9999:
                        pb = p
                    rb = c
        c = harvest(rb, cfg)
        if c < rb * 0.9999:
            pb = p1
        return min(rb, c), pb

    def polish(tend, ta, tb):
        plan2[:] = bplan
        load(plan2, S2, base, V, TS, NP)
        t0 = clock()
        dur = max(tend - t0, 1e-9)
        cnt = 0
        while True:
            x = (clock() - t0) / dur
            if x >= 1.0 and not (warm and cnt == 0):
                break
            x = min(x, 1.0)
            temp = U * ta * (tb / ta) ** x
            S2[NP:2 * NP] = lam * np.float32((0.0, 0.5, 0.15)[cnt % 3])
            noise(U * (0.04, 0.25, 0.1, 0.02)[cnt % 4])
            cnt += 1
            best[0] = lns(plan2, S2, bplan, float(best[0]), order, 120,
                          float(temp), sav, cand, NZ, *com)

    if warm:
        anneal(PRESETS[0], clock() + 0.01, 0.0, 1.0, False)
        polish(clock() + 0.01, 0.1, 0.01)
    else:
        tb0 = clock()
        rem = max(0.0, start + budget - tb0)
        pos = 0.0
        res = []
        small = n <= 340 * max(1.0, limit / 2.0)
        sl = 0.013 if small else 0.021

        def pilot(cfg, upto):
            c, p = anneal(cfg, tb0 + rem * upto, 0.0, 1.0, False)
            res.append((c, cfg, p))
            res.sort()

        for cfg in (PRESETS if small else PRESETS[:8]):
            pos += sl
            pilot(cfg, pos)
        # the leaders run again with flat and with power-proportional weights
        for r in res[:2 if small else 1]:
            for pe in (1.0, 2.3):
                pos += sl
                pilot(r[1][:9] + (pe,), pos)
        for it in range(9 if small else 4):
            ca = res[0][1]
            cb = res[random.randrange(4)][1]
            mix = random.random()
            c = [ca[q] ** mix * cb[q] ** (1.0 - mix) * math.exp(random.gauss(0.0, SIGMA[q]))
                 for q in range(10)]
            c[1] = max(c[1], c[0] * 1.3)
            c[3] = min(c[3], 1.0)
            c[5] = min(c[5], 0.05)
            c[6] = min(c[6], 0.2)
            c[7] = min(c[7], 0.95)
            c[9] = min(max(c[9], 0.9), 3.0)
            pos += sl
            pilot(tuple(c), pos)
        top = [r[1] for r in res[:3]]
        avg = [top[0][q] ** 0.4 * top[1][q] ** 0.35 * top[2][q] ** 0.25 for q in range(10)]
        avg[2] *= 0.8
        avg = tuple(avg)
        # long runs stop shortly after the point where the pilots stopped improving
        pm = max(res[0][2], sum(r[2] for r in res[:3]) / 3.0)
        pend = min(1.04, max(0.75, pm + 0.12))
        pos += 0.16
        ra = anneal(top[0], tb0 + rem * pos, 0.03, pend, False)[0]
        pos += 0.16
        rb = anneal(avg, tb0 + rem * pos, 0.03, pend, False)[0]
        lead = top[0] if ra <= rb else avg
        if small:
            depths = (0.4, 0.55, 0.7, 0.35, 0.5, 0.62, 0.45, 0.7, 0.58, 0.8)
        else:
            depths = (0.4, 0.6, 0.72, 0.5, 0.65, 0.8)
        sl = (0.955 - pos) / len(depths)
        for it, dp in enumerate(depths):
            pos += sl
            cfg = (lead, best[1], random.choice(top))[it % 3]
            anneal(cfg, tb0 + rem * pos, dp * pend, pend, True)
        polish(tb0 + rem, 0.06, 0.006)

    # ---- output: colour the stays of each berth class
    free = [0] * J
    rows = bplan.tolist()
    served = [i for i in range(n) if rows[i][0]]
    served.sort(key=lambda i: rows[i][3])
    for i in served:
        r = rows[i]
        b = r[3]
        d = int(D[i])
        pick = -1
        for j in members[r[4] - K]:
            if d == 0 or free[j] <= b:
                pick = j
                break
        if pick < 0:
            continue
        if d > 0:
            free[pick] = b + d
        sol["vessel_assignments"][i] = [pick, b]
        sol["inbound_tugboats"][i] = [[int(tid[k]), r[1]] for k in r[5:8] if k >= 0]
        sol["outbound_tugboats"][i] = [[int(tid[k]), r[2]] for k in r[8:11] if k >= 0]
    return sol


def warmup(instance, tools):
    _run(instance, 1.0, True)
    _run(instance, 0.2, False)


def solve(instance, tools, time_limit_s):
    return _run(instance, float(time_limit_s), False)
