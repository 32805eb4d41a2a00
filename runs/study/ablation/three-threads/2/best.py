# Exported by evoheur: candidate 12, ok.
# Made by revise from 11.
# From the run 2: model-written (claude).
# Problem psp, --tools none.
# Training score 1.01531 at 2 s.

import time
import math
import numpy as np
from numba import njit, types
from numba.extending import intrinsic, register_model, models
from llvmlite import ir

# ---------------------------------------------------------------- SIMD helpers
I32 = ir.IntType(32)
I64 = ir.IntType(64)
VT = ir.VectorType(I32, 16)


class VecT(types.Type):
    def __init__(self):
        super().__init__(name='PortVec16')


vec = VecT()
PT = types.CPointer(types.int32)


@register_model(VecT)
class VecModel(models.PrimitiveModel):
    def __init__(self, dmm, fe_type):
        super().__init__(dmm, fe_type, VT)


def cvec(vals):
    return ir.Constant(VT, [ir.Constant(I32, x) for x in vals])


@intrinsic
def ptr(tc, a):
    def cg(ctx, b, sig, args):
        return ctx.make_array(sig.args[0])(ctx, b, args[0]).data
    return PT(a), cg


@intrinsic
def at(tc, p, i):
    def cg(ctx, b, sig, args):
        return b.gep(args[0], [args[1]])
    return PT(PT, types.int64), cg


@intrinsic
def sub(tc, p, i):
    def cg(ctx, b, sig, args):
        o = b.sext(b.load(b.gep(args[0], [args[1]])), I64)
        return b.gep(args[0], [o])
    return PT(PT, types.int64), cg


@intrinsic
def vld(tc, p, i):
    def cg(ctx, b, sig, args):
        q = b.bitcast(b.gep(args[0], [args[1]]), VT.as_pointer())
        return b.load(q, align=4)
    return vec(PT, types.int64), cg


@intrinsic
def vst(tc, p, i, v):
    def cg(ctx, b, sig, args):
        q = b.bitcast(b.gep(args[0], [args[1]]), VT.as_pointer())
        b.store(args[2], q, align=4)
        return ctx.get_dummy_value()
    return types.void(PT, types.int64, vec), cg


@intrinsic
def spl(tc, x):
    def cg(ctx, b, sig, args):
        z = cvec([0] * 16)
        v = b.insert_element(z, b.trunc(args[0], I32), ir.Constant(I32, 0))
        return b.shuffle_vector(v, z, z)
    return vec(types.int64), cg


def binop(f):
    def op(tc, x, y):
        def cg(ctx, b, sig, args):
            return f(b, args[0], args[1])
        return vec(vec, vec), cg
    return intrinsic(op)


vadd = binop(lambda b, x, y: b.add(x, y))
vsub = binop(lambda b, x, y: b.sub(x, y))
vmul = binop(lambda b, x, y: b.mul(x, y))
vand = binop(lambda b, x, y: b.and_(x, y))
vshr = binop(lambda b, x, y: b.lshr(x, y))
vmin = binop(lambda b, x, y: b.select(b.icmp_signed('<', x, y), x, y))
vmax = binop(lambda b, x, y: b.select(b.icmp_signed('>', x, y), x, y))


@intrinsic
def hmin(tc, x):
    def cg(ctx, b, sig, args):
        v = args[0]
        for s in (8, 4, 2, 1):
            w = b.shuffle_vector(v, v, cvec([i ^ s for i in range(16)]))
            v = b.select(b.icmp_signed('<', v, w), v, w)
        return b.sext(b.extract_element(v, ir.Constant(I32, 0)), I64)
    return types.int64(vec), cg


# ---------------------------------------------------------------- memory layout
(hN, hK, hC, hTP, hTE, hH, hEPS, hRIN, hROUT, hNW, hRNG, hBEST, hNL, hCAPMU,
 hSLEN, hXB, hXS, hCF, hCN, hLAZY,
 oV, oJIT, oTC, oP, oFIRST, oCAP, oS, oPS, oCNT, oBAK, oBP, oMU, oRT, oNZ, oBI, oBO,
 oA, oB, oO, oBC, oIOTA, oOWN, oBS, oORD, oSKIP, oQ, oLV, oLS, oMARK, oTMP, oPROB,
 oETA, oTL, oTN, oDP) = range(55)
INF = 1 << 27
HARD = 1 << 20
HTHR = 900000
MASK = (1 << 22) - 1
# vessel record: 0 lo, 1 na, 2 nz, 3 tin, 4 D, 5 tout, 6 need, 7 class, 8 wait, 9 gain, 10 min gap
# plan record: 0 served, 1 a, 2 b, 3 o, 4 class, 5-7 in, 8-10 out, 11 gain, 12 price, 13 tabu
jit = njit(error_model='numpy')


@jit
def rnd(m, n):
    x = np.int64(m[hRNG]) & 0xFFFFFFFF
    x ^= (x << 13) & 0xFFFFFFFF
    x ^= x >> 17
    x ^= (x << 5) & 0xFFFFFFFF
    m[hRNG] = x
    return (x * n) >> 32


@jit
def tow(m, t0, L, tc, need, rho, buf):
    K = np.int64(m[hK])
    TP = np.int64(m[hTP])
    H = m[hH]
    P = sub(m, oP)
    F = sub(m, oFIRST)
    ps = at(sub(m, oPS), t0)
    nz = at(sub(m, oNZ), rnd(m, 256) * 16)
    sm = spl(INF)
    sp = spl(INF)
    best = spl(INF)
    for k in range(K - 1, -1, -1):
        d = vsub(vld(ps, k * TP + L), vld(ps, k * TP))
        c = vadd(vand(d, spl(MASK)), vmul(vshr(d, spl(22)), spl(rho[k])))
        c = vadd(c, vadd(spl(tc[k]), vld(nz, k * 16)))
        r = need - P[k]
        x = c
        if r > 0:
            if H >= 2:
                j = max(k + 1, np.int64(F[r]))
                y = vld(buf, j * 64 + 16)
                if H >= 3 and j > k + 1:
                    k2 = k + 1
                    while k2 < K - 1:
                        r2 = r - P[k2]
                        if r2 <= P[k2 + 1]:
                            y = vmin(y, vld(buf, k2 * 64 + 32))
                            break
                        y = vmin(y, vadd(vld(buf, k2 * 64), vld(buf, F[r2] * 64 + 16)))
                        k2 += 1
                x = vadd(c, y)
            else:
                x = spl(INF)
        if H >= 3:
            sp = vmin(sp, vadd(c, sm))
            vst(buf, k * 64 + 32, sp)
        sm = vmin(sm, c)
        vst(buf, k * 64, c)
        vst(buf, k * 64 + 16, sm)
        vst(buf, k * 64 + 48, x)
        best = vmin(best, x)
    vst(buf, K * 64 + 48, best)


@jit
def team(m, buf, need, out):
    K = np.int64(m[hK])
    P = sub(m, oP)
    F = sub(m, oFIRST)
    best = buf[K * 64 + 48]
    k = 0
    while buf[k * 64 + 48] != best:
        k += 1
    out[0] = k
    out[1] = -1
    out[2] = -1
    r = need - P[k]
    if r <= 0:
        return
    rest = best - buf[k * 64]
    j = max(k + 1, np.int64(F[r]))
    if buf[j * 64 + 16] == rest:
        while buf[j * 64] != rest:
            j += 1
        out[1] = j
        return
    for k2 in range(k + 1, K - 1):
        j = max(k2 + 1, np.int64(F[max(0, r - P[k2])]))
        z = rest - buf[k2 * 64]
        if buf[j * 64 + 16] == z:
            while buf[j * 64] != z:
                j += 1
            out[1] = k2
            out[2] = j
            return


@jit
def respond(m, v, level, thr, rec):
    """Best plan of vessel v; it is written to rec only if its value is below thr."""
    K = np.int64(m[hK])
    TP = np.int64(m[hTP])
    NW = np.int64(m[hNW])
    NC = np.int64(m[hC])
    eps = np.int64(m[hEPS])
    V = at(sub(m, oV), v * 16)
    lo = np.int64(V[0])
    na = np.int64(V[1])
    nz = np.int64(V[2])
    tin = np.int64(V[3])
    D = np.int64(V[4])
    tout = np.int64(V[5])
    need = np.int64(V[6])
    c0 = np.int64(V[7])
    wt = np.int64(V[8])
    g0 = np.int64(V[10])
    Li = tin + m[hRIN]
    Lo = tout + m[hROUT]
    rho = at(sub(m, oRT), level * (K + 1))
    tci = at(sub(m, oTC), tin * K)
    tco = at(sub(m, oTC), tout * K)
    J = at(sub(m, oJIT), v * NW)
    A = sub(m, oA)
    B = sub(m, oB)
    O = sub(m, oO)
    BC = sub(m, oBC)
    BI = sub(m, oBI)
    BO = sub(m, oBO)
    BP = sub(m, oBP)
    CNT = sub(m, oCNT)
    CAP = sub(m, oCAP)
    bs = (K + 1) * 4
    ny = min(na + eps, nz)
    mn = spl(INF)
    for x in range(0, nz, 16):
        if x < na:
            buf = at(BI, x * bs)
            tow(m, lo + x, Li, tci, need, rho, buf)
            w = vadd(vld(buf, K * 64 + 48), vld(J, x))
            mn = vmin(mn, w)
            vst(A, x, w)
        else:
            vst(A, x, spl(INF))
    if hmin(mn) >= HTHR:
        return np.int64(INF)
    rb = spl(rho[K])
    mn = spl(INF)
    for x in range(0, nz, 16):
        if x < ny:
            bb = spl(INF)
            for c in range(c0, NC):
                s = spl(0)
                e = spl(0)
                cp = spl(CAP[c] - 1)
                p = c * TP + lo + tin + x
                for t in range(p, p + D):
                    s = vadd(s, vld(BP, t))
                    e = vadd(e, vmax(vsub(vld(CNT, t), cp), spl(0)))
                s = vadd(s, vmul(e, rb))
                vst(BC, c * NW + x, s)
                bb = vmin(bb, s)
            w = vld(A, x)
            for g in range(1, eps + 1):
                w = vmin(w, vadd(vld(A, x - g), spl(wt * g)))
            w = vadd(w, bb)
            mn = vmin(mn, w)
            vst(B, x, w)
        else:
            vst(B, x, spl(INF))
    if hmin(mn) >= HTHR:
        return np.int64(INF)
    for x in range(0, nz, 16):
        buf = at(BO, x * bs)
        tow(m, lo + tin + D + x, Lo, tco, need, rho, buf)
        w = spl(INF)
        for g in range(g0, eps + 1):
            w = vmin(w, vadd(vld(B, x - g), spl(wt * g)))
        vst(O, x, vadd(w, vld(buf, K * 64 + 48)))
    key = np.int64(1) << 60
    for x in range(nz):
        key = min(key, (np.int64(O[x]) << 16) + x)
    val = key >> 16
    if val >= thr:
        return val
    z = key & 65535
    key = np.int64(1) << 60
    for g in range(g0, eps + 1):
        key = min(key, ((B[z - g] + wt * g) << 16) + g)
    y = z - (key & 65535)
    key = np.int64(1) << 60
    for g in range(eps + 1):
        key = min(key, ((A[y - g] + wt * g) << 16) + g)
    xa = y - (key & 65535)
    key = np.int64(1) << 60
    for c in range(c0, NC):
        key = min(key, (np.int64(BC[c * NW + y]) << 16) + c)
    cl = key & 65535
    team(m, at(BI, (xa & -16) * bs + (xa & 15)), need, at(rec, 5))
    team(m, at(BO, (z & -16) * bs + (z & 15)), need, at(rec, 8))
    a = lo + xa
    b = lo + tin + y
    o = lo + tin + D + z
    if o < a + Li:
        for i in range(5, 8):
            for j in range(8, 11):
                if rec[i] >= 0 and rec[i] == rec[j]:
                    return np.int64(INF)
    gain = V[9] - wt * (z - xa) - J[xa]
    pr = 0
    PS = sub(m, oPS)
    for i in range(3):
        k = rec[5 + i]
        if k >= 0:
            gain -= tci[k]
            pr += (PS[k * TP + a + Li] - PS[k * TP + a]) & MASK
        k = rec[8 + i]
        if k >= 0:
            gain -= tco[k]
            pr += (PS[k * TP + o + Lo] - PS[k * TP + o]) & MASK
    for t in range(b, b + D):
        pr += BP[cl * TP + t]
    rec[0] = 1
    rec[1] = a
    rec[2] = b
    rec[3] = o
    rec[4] = cl
    rec[11] = gain
    rec[12] = pr
    rec[13] = 0
    return val


@jit
def book(m, v, sign, own):
    TP = np.int64(m[hTP])
    V = at(sub(m, oV), v * 16)
    r = at(sub(m, oS), v * 16)
    PS = sub(m, oPS)
    OWN = sub(m, oOWN)
    io = vld(sub(m, oIOTA), 0)
    mul = spl(sign * (1 + r[13]) * (1 << 22))
    for s in range(2):
        t = np.int64(r[1 + 2 * s])
        L = np.int64(V[3 + 2 * s]) + m[hRIN + s]
        for i in range(3):
            k = r[5 + 3 * s + i]
            if k < 0:
                break
            row = at(PS, k * TP)
            for x in range(t & -16, TP, 16):
                w = vmin(vmax(vadd(io, spl(x - t)), spl(0)), spl(L))
                vst(row, x, vadd(vld(row, x), vmul(w, mul)))
            if own > 0:
                for x in range(t, t + L):
                    OWN[k * TP + x] = v
    cn = at(sub(m, oCNT), r[4] * TP + r[2])
    D = np.int64(V[4])
    for x in range(0, D, 16):
        w = vmin(vmax(vsub(spl(D - x), io), spl(0)), spl(1))
        vst(cn, x, vadd(vld(cn, x), vmul(w, spl(sign))))


@jit
def clash(m, v):
    TP = np.int64(m[hTP])
    V = at(sub(m, oV), v * 16)
    r = at(sub(m, oS), v * 16)
    PS = sub(m, oPS)
    e = 0
    for s in range(2):
        t = np.int64(r[1 + 2 * s])
        L = np.int64(V[3 + 2 * s]) + m[hRIN + s]
        for i in range(3):
            k = r[5 + 3 * s + i]
            if k < 0:
                break
            e += (((PS[k * TP + t + L] - PS[k * TP + t]) >> 22) & 1023) - L
    cn = at(sub(m, oCNT), r[4] * TP + r[2])
    cap = sub(m, oCAP)[r[4]]
    for x in range(V[4]):
        if cn[x] > cap:
            e += 1
    return e


@jit
def vcopy(d, s, n):
    for x in range(0, n, 16):
        vst(d, x, vld(s, x))


@jit
def shuffle(m, p, n):
    for i in range(n - 1, 0, -1):
        j = rnd(m, i + 1)
        x = p[i]
        p[i] = p[j]
        p[j] = x


@jit
def record(m, tot):
    if tot > m[hXB]:
        m[hXB] = tot
    if tot > m[hBEST]:
        m[hBEST] = tot
        vcopy(sub(m, oBS), sub(m, oS), np.int64(m[hN]) * 16)


@jit
def repair(m):
    n = np.int64(m[hN])
    S = sub(m, oS)
    Q = sub(m, oQ)
    ORD = sub(m, oORD)
    SK = sub(m, oSKIP)
    MK = sub(m, oMARK)
    TMP = sub(m, oTMP)
    vcopy(sub(m, oBAK), S, np.int64(m[hSLEN]))
    nq = np.int64(0)
    for lim in range(3, -1, -1):
        for i in range(n):
            v = np.int64(ORD[i])
            if S[v * 16] == 0 or (lim < 3 and MK[v] == 0):
                continue
            e = clash(m, v)
            MK[v] = 1 if e > 0 else 0
            if e > lim:
                book(m, v, -1, 0)
                S[v * 16] = 0
                Q[nq] = v
                nq += 1
    m[hCF] += nq
    m[hCN] += 1
    for i in range(n):
        v = np.int64(ORD[i])
        if S[v * 16] == 0 and MK[v] == 0 and SK[v] <= 2:
            Q[nq] = v
            nq += 1
        MK[v] = 0
    for i in range(nq):
        v = np.int64(Q[i])
        if respond(m, v, 0, HTHR, TMP) < HTHR and TMP[11] > 0:
            vst(S, v * 16, vld(TMP, 0))
            book(m, v, 1, 0)
    tot = np.int64(0)
    for v in range(n):
        if S[v * 16] != 0:
            tot += S[v * 16 + 11]
    record(m, tot)
    m[hXS] += tot >> 8
    vcopy(S, sub(m, oBAK), np.int64(m[hSLEN]))


@jit
def prices(m, up):
    K = np.int64(m[hK])
    TP = np.int64(m[hTP])
    TE = np.int64(m[hTE])
    cap = np.int64(m[hCAPMU])
    ETA = sub(m, oETA)
    for k in range(K):
        ps = at(sub(m, oPS), k * TP)
        mu = at(sub(m, oMU), k * TP)
        eta = np.int64(ETA[k])
        eu = (eta * up) >> 4
        prev = np.int64(0)
        acc = np.int64(0)
        for t in range(TE):
            cur = np.int64(ps[t + 1])
            oc = ((cur - prev) >> 22) & 1023
            prev = cur
            x = min(cap, max(0, mu[t] + max((oc - 1) * eu, -eta)))
            mu[t] = x
            acc += (oc << 22) + (x >> 4)
            ps[t + 1] = acc
        for t in range(TE + 1, TP):
            ps[t] = acc
    eta = np.int64(ETA[K])
    eu = (eta * up) >> 4
    for c in range(m[hC]):
        mu = at(sub(m, oMU), (K + c) * TP)
        cn = at(sub(m, oCNT), c * TP)
        bp = at(sub(m, oBP), c * TP)
        cc = sub(m, oCAP)[c]
        for t in range(TE):
            g = cn[t] - cc
            x = min(cap, max(0, mu[t] + (g * eu if g > 0 else g * eta)))
            mu[t] = x
            bp[t] = x >> 4


@jit
def recolour(m, level, f, own, pairs):
    """Redistribute the tows of random pairs of tugs by dynamic programming."""
    n = np.int64(m[hN])
    K = np.int64(m[hK])
    TP = np.int64(m[hTP])
    if K < 2:
        return
    S = sub(m, oS)
    V = sub(m, oV)
    P = sub(m, oP)
    PS = sub(m, oPS)
    TC = sub(m, oTC)
    TL = sub(m, oTL)
    TN = sub(m, oTN)
    OWN = sub(m, oOWN)
    rho = at(sub(m, oRT), level * (K + 1))
    IT = sub(m, oDP)
    COL = at(IT, 128)
    NEW = at(IT, 256)
    ST = at(IT, 384)
    io = vld(sub(m, oIOTA), 0)
    for k in range(K):
        TN[k] = 0
    for v in range(n):
        if S[v * 16] == 0:
            continue
        for s in range(2):
            code = (np.int64(S[v * 16 + 1 + 2 * s]) << 16) + v * 2 + s
            for i in range(3):
                k = np.int64(S[v * 16 + 5 + 3 * s + i])
                if k < 0:
                    break
                j = np.int64(TN[k])
                if j >= 120:
                    continue
                TN[k] = j + 1
                while j > 0 and TL[k * 128 + j - 1] > code:
                    TL[k * 128 + j] = TL[k * 128 + j - 1]
                    j -= 1
                TL[k * 128 + j] = code
    for rep in range(pairs):
        k1 = rnd(m, K)
        d = 1 + rnd(m, 2 + rnd(m, K // 3 + 1))
        k2 = k1 + d if rnd(m, 2) == 0 else k1 - d
        if k2 < 0 or k2 >= K:
            continue
        n1 = np.int64(TN[k1])
        n2 = np.int64(TN[k2])
        nt = n1 + n2
        if nt == 0 or nt >= 120:
            continue
        TL[k1 * 128 + n1] = 2147483647
        TL[k2 * 128 + n2] = 2147483647
        p1 = k1 * 128
        p2 = k2 * 128
        for i in range(nt):
            c = np.int64(TL[p2] < TL[p1])
            IT[i] = min(TL[p1], TL[p2])
            COL[i] = c
            p1 += 1 - c
            p2 += c
        IT[nt] = 2147483647
        nz = at(sub(m, oNZ), rnd(m, 3800))
        ns = 1
        ST[0] = 0
        ST[1] = 0
        ST[2] = 0
        ce1 = 0
        ce2 = 0
        cc = 0
        for i in range(nt):
            code = np.int64(IT[i])
            t = code >> 16
            v = (code & 65535) >> 1
            s = code & 1
            ln = np.int64(V[v * 16 + 3 + 2 * s])
            e = t + ln + m[hRIN + s]
            nx = np.int64(IT[i + 1]) >> 16
            c0 = np.int64(COL[i])
            ko = k2 if c0 == 0 else k1
            kc = k1 + k2 - ko
            pw = np.int64(P[ko]) - P[kc]
            ok = True
            for j in range(3):
                k = np.int64(S[v * 16 + 5 + 3 * s + j])
                if k >= 0:
                    pw += P[k]
                if k == ko:
                    ok = False
            if pw < V[v * 16 + 6]:
                ok = False
            src = at(ST, i * 32)
            dst = at(ST, i * 32 + 32)
            nn = 0
            for fl in range(2 if ok else 1):
                c = c0 ^ fl
                k = k1 if c == 0 else k2
                base = TC[ln * K + k] + nz[2 * i + fl] + np.int64(f * ((PS[k * TP + e] - PS[k * TP + t]) & MASK))
                rk = np.int64(rho[k])
                if fl == 0:
                    if c == 0:
                        cc += base + rk * max(0, min(ce1, e) - t)
                        ce1 = max(ce1, e)
                    else:
                        cc += base + rk * max(0, min(ce2, e) - t)
                        ce2 = max(ce2, e)
                for q in range(ns):
                    ea = np.int64(src[q * 4 + c])
                    ov = max(0, min(ea, e) - t)
                    if ov * rk >= HTHR:
                        continue
                    val = src[q * 4 + 2] + base + ov * rk
                    ea = max(max(ea, e), nx)
                    eb = max(np.int64(src[q * 4 + 1 - c]), nx)
                    j = 0
                    while j < nn and (dst[j * 4 + c] != ea or dst[j * 4 + 1 - c] != eb):
                        j += 1
                    if j == nn:
                        if nn == 8:
                            continue
                        nn += 1
                        dst[j * 4 + c] = ea
                        dst[j * 4 + 1 - c] = eb
                    elif dst[j * 4 + 2] <= val:
                        continue
                    dst[j * 4 + 2] = val
                    dst[j * 4 + 3] = q * 2 + c
            ns = nn
            if ns == 0:
                break
        if ns == 0 or ST[nt * 32 + 2] >= cc:
            continue
        q = 0
        for i in range(nt - 1, -1, -1):
            z = np.int64(ST[i * 32 + 32 + q * 4 + 3])
            NEW[i] = z & 1
            q = z >> 1
        TN[k1] = 0
        TN[k2] = 0
        for i in range(nt):
            code = np.int64(IT[i])
            k = k1 if NEW[i] == 0 else k2
            TL[k * 128 + TN[k]] = code
            TN[k] += 1
            if NEW[i] == COL[i]:
                continue
            ko = k1 + k2 - k
            t = code >> 16
            v = (code & 65535) >> 1
            s = code & 1
            ln = np.int64(V[v * 16 + 3 + 2 * s])
            L = ln + m[hRIN + s]
            r = at(S, v * 16)
            for j in range(5 + 3 * s, 8 + 3 * s):
                if r[j] == ko:
                    r[j] = k
            ra = at(PS, k * TP)
            rb = at(PS, ko * TP)
            r[11] += TC[ln * K + ko] - TC[ln * K + k]
            r[12] += ((ra[t + L] - ra[t]) & MASK) - ((rb[t + L] - rb[t]) & MASK)
            for x in range(t & -16, TP, 16):
                w = vmul(vmin(vmax(vadd(io, spl(x - t)), spl(0)), spl(L)), spl(1 << 22))
                vst(ra, x, vadd(vld(ra, x), w))
                vst(rb, x, vsub(vld(rb, x), w))
            if own > 0:
                for x in range(t, t + L):
                    OWN[k * TP + x] = v


@jit
def alm(arr, sweeps, up, every, pairs):
    m = ptr(arr)
    n = np.int64(m[hN])
    S = sub(m, oS)
    V = sub(m, oV)
    ORD = sub(m, oORD)
    SK = sub(m, oSKIP)
    for sw in range(sweeps):
        shuffle(m, ORD, n)
        for i in range(n):
            v = np.int64(ORD[i])
            r = at(S, v * 16)
            if SK[v] > 0:
                SK[v] -= 1
                if r[0] == 0 or clash(m, v) == 0:
                    continue
            old = np.int64(-1)
            if r[0] != 0:
                old = np.int64(r[11])
                book(m, v, -1, 0)
            G = np.int64(V[v * 16 + 9])
            val = respond(m, v, 1, G, r)
            if val < G:
                book(m, v, 1, 0)
                SK[v] = m[hLAZY] if r[11] == old else 0
            else:
                r[0] = 0
                SK[v] = min(9, (val - G) * 20 // G)
        if pairs > 0 and sw % 2 == 1:
            recolour(m, 1, 1.0, 0, pairs)
        prices(m, up)
        if every > 0 and sw % every == every - 1:
            repair(m)


@jit
def reduced(arr, out):
    m = ptr(arr)
    for v in range(np.int64(m[hN])):
        out[v] = sub(m, oV)[v * 16 + 9] - respond(m, v, 0, 0, sub(m, oTMP))


@jit
def rebuild(arr):
    m = ptr(arr)
    TP = np.int64(m[hTP])
    S = sub(m, oS)
    PS = sub(m, oPS)
    BP = sub(m, oBP)
    for v in range(np.int64(m[hN])):
        r = at(S, v * 16)
        if r[0] != 0:
            V = at(sub(m, oV), v * 16)
            r[13] = 0
            book(m, v, 1, 1)
            pr = 0
            for s in range(2):
                t = np.int64(r[1 + 2 * s])
                L = np.int64(V[3 + 2 * s]) + m[hRIN + s]
                for i in range(3):
                    k = r[5 + 3 * s + i]
                    if k >= 0:
                        pr += (PS[k * TP + t + L] - PS[k * TP + t]) & MASK
            for x in range(V[4]):
                pr += BP[r[4] * TP + r[2] + x]
            r[12] = pr


@jit
def pull(m, v):
    """Log vessel v for undo and take it out of the schedule."""
    S = sub(m, oS)
    MK = sub(m, oMARK)
    if MK[v] == 0:
        MK[v] = 1
        nl = np.int64(m[hNL])
        sub(m, oLV)[nl] = v
        vst(sub(m, oLS), nl * 16, vld(S, v * 16))
        m[hNL] = nl + 1
    if S[v * 16] != 0:
        book(m, v, -1, 0)
        S[v * 16] = 0


@jit
def sa(arr, iters, temp, f):
    m = ptr(arr)
    n = np.int64(m[hN])
    K = np.int64(m[hK])
    TP = np.int64(m[hTP])
    S = sub(m, oS)
    V = sub(m, oV)
    Q = sub(m, oQ)
    PS = sub(m, oPS)
    CNT = sub(m, oCNT)
    CAP = sub(m, oCAP)
    OWN = sub(m, oOWN)
    TMP = sub(m, oTMP)
    MK = sub(m, oMARK)
    LV = sub(m, oLV)
    LS = sub(m, oLS)
    PROB = sub(m, oPROB)
    cur = np.int64(0)
    for v in range(n):
        if S[v * 16] != 0:
            cur += S[v * 16 + 11]
    record(m, cur)
    recolour(m, 0, f, 1, 2 * K)
    cur = np.int64(0)
    for v in range(n):
        if S[v * 16] != 0:
            cur += S[v * 16 + 11]
    record(m, cur)
    span = n // 4 + 1
    for it in range(iters):
        v = rnd(m, n)
        m[hNL] = 0
        nq = np.int64(1)
        Q[0] = v
        soft = 0
        if S[v * 16] == 0:
            if rnd(m, 1024) >= PROB[v]:
                continue
            pull(m, v)
            soft = 1 + rnd(m, 4)
        else:
            pull(m, v)
            want = 2 + rnd(m, 3)
            s = rnd(m, 2)
            t0 = S[v * 16 + 1 + 2 * s]
            L = V[v * 16 + 3 + 2 * s] + m[hRIN + s]
            k0 = np.int64(S[v * 16 + 5 + 3 * s])
            if S[v * 16 + 6 + 3 * s] >= 0 and rnd(m, 2) == 0:
                k0 = np.int64(S[v * 16 + 6 + 3 * s])
            for tr in range(12):
                k = k0
                q = rnd(m, 4)
                if q == 0:
                    k = rnd(m, K)
                elif q > 1:
                    k = k0 + rnd(m, 11) - 5
                t = t0 - 1 + rnd(m, L + 2)
                if k < 0 or k >= K or t < 0:
                    continue
                if ((PS[k * TP + t + 1] - PS[k * TP + t]) >> 22) & 1023:
                    u = np.int64(OWN[k * TP + t])
                    pull(m, u)
                    Q[nq] = u
                    nq += 1
                    if nq >= want:
                        break
            shuffle(m, Q, nq)
            soft = rnd(m, 3)
        h = 0
        lost = 0
        level = 2 + rnd(m, 4)
        while h < nq and lost < 3:
            u = np.int64(Q[h])
            h += 1
            if soft > 0:
                soft -= 1
                thr = np.int64(V[u * 16 + 9]) * 2
                if respond(m, u, level, thr, TMP) >= thr:
                    lost += 1
                    continue
                n0 = nq
                for s in range(2):
                    t0 = TMP[1 + 2 * s]
                    L = V[u * 16 + 3 + 2 * s] + m[hRIN + s]
                    for i in range(3):
                        k = np.int64(TMP[5 + 3 * s + i])
                        if k < 0:
                            break
                        for p in range(k * TP + t0, k * TP + t0 + L):
                            if ((PS[p + 1] - PS[p]) >> 22) & 1023:
                                w = np.int64(OWN[p])
                                pull(m, w)
                                Q[nq] = w
                                nq += 1
                c = TMP[4]
                for t in range(np.int64(TMP[2]), TMP[2] + V[u * 16 + 4]):
                    if CNT[c * TP + t] >= CAP[c]:
                        w = rnd(m, n)
                        for i in range(n):
                            if S[w * 16] != 0 and S[w * 16 + 4] == c and S[w * 16 + 2] <= t \
                                    and t < S[w * 16 + 2] + V[w * 16 + 4]:
                                break
                            w += 1
                            if w == n:
                                w = 0
                        pull(m, w)
                        Q[nq] = w
                        nq += 1
                if soft > 0 and nq > n0:
                    TMP[13] = 2
                vst(S, u * 16, vld(TMP, 0))
                book(m, u, 1, 1)
            elif respond(m, u, 0, HTHR, TMP) < HTHR and TMP[11] > f * TMP[12]:
                vst(S, u * 16, vld(TMP, 0))
                book(m, u, 1, 1)
            else:
                lost += 1
        if lost < 3:
            tries = 1 + 2 * lost
            for tr in range(10 * tries):
                u = Q[rnd(m, nq)] + rnd(m, 2 * span + 1) - span
                if u < 0 or u >= n or S[u * 16] != 0 or MK[u] != 0 or rnd(m, 1024) >= PROB[u]:
                    continue
                if respond(m, u, 0, HTHR, TMP) < HTHR and TMP[11] > f * TMP[12]:
                    pull(m, u)
                    vst(S, u * 16, vld(TMP, 0))
                    book(m, u, 1, 1)
                tries -= 1
                if tries == 0:
                    break
        nl = np.int64(m[hNL])
        dg = 0
        dp = 0
        for i in range(nl):
            u = np.int64(LV[i])
            MK[u] = 0
            if S[u * 16] != 0:
                dg += S[u * 16 + 11]
                dp += S[u * 16 + 12]
            if LS[i * 16] != 0:
                dg -= LS[i * 16 + 11]
                dp -= LS[i * 16 + 12]
        if dg - f * dp >= temp * math.log((rnd(m, 1000000) + 1) * 1e-6) or cur + dg > m[hBEST]:
            for i in range(nl):
                u = np.int64(LV[i])
                if S[u * 16] != 0 and S[u * 16 + 13] != 0:
                    book(m, u, -1, 0)
                    S[u * 16 + 13] = 0
                    book(m, u, 1, 0)
            cur += dg
            record(m, cur)
        else:
            for i in range(nl):
                u = np.int64(LV[i])
                if S[u * 16] != 0:
                    book(m, u, -1, 0)
                vst(S, u * 16, vld(LS, i * 16))
                if S[u * 16] != 0:
                    book(m, u, 1, 1)
    return cur


# ---------------------------------------------------------------- 16-bit engine
I16 = ir.IntType(16)
WT = ir.VectorType(I16, 16)


class WecT(types.Type):
    def __init__(self):
        super().__init__(name='PortWec16')


wec = WecT()


@register_model(WecT)
class WecModel(models.PrimitiveModel):
    def __init__(self, dmm, fe_type):
        super().__init__(dmm, fe_type, WT)


def hptr(b, p, i):
    return b.gep(b.bitcast(p, I16.as_pointer()), [i])


def wzero():
    return ir.Constant(WT, [ir.Constant(I16, 0) for _ in range(16)])


@intrinsic
def g16(tc, p, i):
    def cg(ctx, b, sig, args):
        return b.zext(b.load(hptr(b, args[0], args[1])), I64)
    return types.int64(PT, types.int64), cg


@intrinsic
def wld(tc, p, i):
    def cg(ctx, b, sig, args):
        return b.load(b.bitcast(hptr(b, args[0], args[1]), WT.as_pointer()), align=2)
    return wec(PT, types.int64), cg


@intrinsic
def wst(tc, p, i, v):
    def cg(ctx, b, sig, args):
        b.store(args[2], b.bitcast(hptr(b, args[0], args[1]), WT.as_pointer()), align=2)
        return ctx.get_dummy_value()
    return types.void(PT, types.int64, wec), cg


@intrinsic
def wspl(tc, x):
    def cg(ctx, b, sig, args):
        v = b.insert_element(wzero(), b.trunc(args[0], I16), ir.Constant(I32, 0))
        return b.shuffle_vector(v, wzero(), cvec([0] * 16))
    return wec(types.int64), cg


def wbin(f):
    def wop(tc, x, y):
        def cg(ctx, b, sig, args):
            return f(b, args[0], args[1])
        return wec(wec, wec), cg
    return intrinsic(wop)


def wcall(b, name, x, y):
    fn = b.module.globals.get(name)
    if fn is None:
        fn = ir.Function(b.module, ir.FunctionType(WT, [WT, WT]), name)
    return b.call(fn, [x, y])


wadd = wbin(lambda b, x, y: b.add(x, y))
wsub = wbin(lambda b, x, y: b.sub(x, y))
wmul = wbin(lambda b, x, y: b.mul(x, y))
wand = wbin(lambda b, x, y: b.and_(x, y))
wor = wbin(lambda b, x, y: b.or_(x, y))
wmin = wbin(lambda b, x, y: b.select(b.icmp_unsigned('<', x, y), x, y))
wmax = wbin(lambda b, x, y: b.select(b.icmp_unsigned('>', x, y), x, y))
wlt = wbin(lambda b, x, y: b.sext(b.icmp_signed('<', x, y), WT))
wsadd = wbin(lambda b, x, y: wcall(b, 'llvm.uadd.sat.v16i16', x, y))
wssub = wbin(lambda b, x, y: wcall(b, 'llvm.usub.sat.v16i16', x, y))


@intrinsic
def wpre(tc, x):
    def cg(ctx, b, sig, args):
        v = args[0]
        for s in (1, 2, 4):
            v = b.add(v, b.shuffle_vector(v, wzero(), cvec([i - s if i % 8 >= s else 16 + i for i in range(16)])))
        return b.add(v, b.shuffle_vector(v, wzero(), cvec([7 if i >= 8 else 16 + i for i in range(16)])))
    return wec(wec), cg


@intrinsic
def wlast(tc, x):
    def cg(ctx, b, sig, args):
        return b.shuffle_vector(args[0], wzero(), cvec([15] * 16))
    return wec(wec), cg


@intrinsic
def wany(tc, x):
    def cg(ctx, b, sig, args):
        big = ir.IntType(256)
        return b.zext(b.icmp_unsigned('!=', b.bitcast(args[0], big), ir.Constant(big, 0)), I64)
    return types.int64(wec), cg


@intrinsic
def widen(tc, x):
    def cg(ctx, b, sig, args):
        return b.zext(args[0], VT)
    return vec(wec), cg


@intrinsic
def narrow(tc, x):
    def cg(ctx, b, sig, args):
        return b.trunc(args[0], WT)
    return wec(vec), cg


(xOCC, xPS, xRP, xMP, xMU, xHH, xRW, xB, xA, xBC, xJ, xTC, xNZ, xIO, xPJ, xTR, xBASE, xCL,
 xTL, xTN, xTW, xCS, xDP, hTB, hTCAP, hCH, hMUC, hRHC, hNCL, hCHG, xFZ, xTM) = range(64, 96)
# vessel record: 11 first tug of a useful pair, 12 first tug that suffices alone, 13 number of triples


@jit
def fsetup(arr):
    m = ptr(arr)
    K = np.int64(m[hK])
    P = sub(m, oP)
    F = sub(m, oFIRST)
    cap = np.int64(m[hTCAP])
    for v in range(np.int64(m[hN])):
        V = at(sub(m, oV), v * 16)
        PJ = at(sub(m, xPJ), v * K)
        TR = at(sub(m, xTR), v * cap)
        need = np.int64(V[6])
        f1 = np.int64(F[need])
        k0 = K
        if m[hH] >= 2:
            for k in range(f1):
                j = max(k + 1, np.int64(F[need - P[k]]))
                PJ[k] = j * 64 + 32
                if j < f1 and k < k0:
                    k0 = k
        cnt = np.int64(0)
        if m[hH] >= 3:
            for k2 in range(1, min(K, 1023) - 1):
                if 2 * P[k2] >= need:
                    break
                for k in range(k2):
                    j = max(k2 + 1, np.int64(F[need - P[k] - P[k2]]))
                    if j < min(K, 1023) and P[k2] + P[j] < need:
                        cnt += 1
                        q = cnt - 1 if cnt <= cap else rnd(m, cnt)
                        if q < cap:
                            TR[q] = k + (k2 << 10) + (j << 20)
            cnt = min(cnt, cap)
            shuffle(m, TR, cnt)
        V[11] = k0
        V[12] = f1
        V[13] = cnt


@jit
def fb1(m, k, t, e, sign):
    p = k * np.int64(m[hTP])
    RP = sub(m, xRP)
    PS = sub(m, xPS)
    OCC = sub(m, xOCC)
    ix = wld(sub(m, xIO), 0)
    r0 = wspl(g16(RP, p + t))
    tot = wsub(wspl(g16(RP, p + e)), r0)
    vt = wspl(t)
    ve = wspl(e)
    sg = wspl(sign)
    end = p + m[hTB]
    while p < end:
        m2 = wlt(ix, ve)
        ins = wsub(m2, wlt(ix, vt))
        d = wadd(wand(wsub(wld(RP, p), r0), ins), wsub(tot, wand(tot, m2)))
        wst(PS, p, wadd(wld(PS, p), wmul(d, sg)))
        wst(OCC, p, wsub(wld(OCC, p), wmul(ins, sg)))
        ix = wadd(ix, wspl(16))
        p += 16


@jit
def fbook(m, v, sign):
    V = at(sub(m, oV), v * 16)
    r = at(sub(m, oS), v * 16)
    c = np.int64(r[4])
    p = (m[hK] + c) * m[hTP] + r[2]
    D = np.int64(V[4])
    OCC = sub(m, xOCC)
    io = wld(sub(m, xIO), 0)
    cp = wspl(sub(m, oCAP)[c] - 1)
    while D > 0:
        oc = wadd(wld(OCC, p), wand(wlt(io, wspl(D)), wspl(sign)))
        wst(OCC, p, oc)
        wst(sub(m, xPS), p, wsadd(wld(sub(m, xMP), p), wmul(wld(sub(m, xRP), p), wssub(oc, cp))))
        p += 16
        D -= 16
    for s in range(2):
        t = np.int64(r[1 + 2 * s])
        e = t + V[3 + 2 * s] + m[hRIN + s]
        for i in range(3):
            k = np.int64(r[5 + 3 * s + i])
            if k < 0:
                break
            fb1(m, k, t, e, sign)


@jit
def fclash(m, v):
    TP = np.int64(m[hTP])
    V = at(sub(m, oV), v * 16)
    r = at(sub(m, oS), v * 16)
    OCC = sub(m, xOCC)
    io = wld(sub(m, xIO), 0)
    a = np.int64(r[1])
    o = np.int64(r[3])
    x = wmax(wmax(wld(OCC, r[5] * TP + a), wld(OCC, r[6] * TP + a)), wld(OCC, r[7] * TP + a))
    y = wmax(wmax(wld(OCC, r[8] * TP + o), wld(OCC, r[9] * TP + o)), wld(OCC, r[10] * TP + o))
    x = wand(x, wlt(io, wspl(V[3] + m[hRIN])))
    y = wand(y, wlt(io, wspl(V[5] + m[hROUT])))
    z = wand(wld(OCC, (m[hK] + r[4]) * TP + r[2]), wlt(io, wspl(V[4])))
    return wany(wor(wssub(wmax(x, y), wspl(1)), wssub(z, wspl(sub(m, oCAP)[r[4]]))))


@jit
def fteam(B, p, best, had, V, PJ, TR, nt, out):
    if had != 0:
        if g16(B, out[0] * 64 + p) + g16(B, out[1] * 64 + p) + g16(B, out[2] * 64 + p) == best:
            return 0
    f1 = np.int64(V[12])
    j = f1 * 64 + 32
    k1 = np.int64(-1)
    k2 = np.int64(-1)
    if g16(B, j + p) != best:
        for k in range(np.int64(V[11]), f1 - 1):
            if g16(B, k * 64 + p) + g16(B, PJ[k] + p) == best:
                k1 = k
                j = np.int64(PJ[k])
                break
        if k1 < 0:
            for i in range(nt):
                q = np.int64(TR[i])
                k1 = q & 1023
                k2 = (q >> 10) & 1023
                j = (q >> 20) * 64 + 32
                if g16(B, k1 * 64 + p) + g16(B, k2 * 64 + p) + g16(B, j + p) == best:
                    break
    z = g16(B, j + p)
    j -= 32
    while g16(B, j + p) != z:
        j += 64
    out[0] = j >> 6
    out[1] = k1
    out[2] = k2
    return 1


@jit
def fresp(m, v, thr):
    K = np.int64(m[hK])
    TP = np.int64(m[hTP])
    NC = np.int64(m[hC])
    eps = min(15, np.int64(m[hEPS]))
    V = at(sub(m, oV), v * 16)
    r = at(sub(m, oS), v * 16)
    had = np.int64(r[0])
    lo = np.int64(V[0])
    nz = np.int64(V[2])
    tin = np.int64(V[3])
    D = np.int64(V[4])
    tout = np.int64(V[5])
    x0 = np.int64(0)
    if nz > 16:
        x0 = min(rnd(m, nz - 15), V[1] - 1)
        if had != 0:
            x0 = min(max(x0, r[3] - lo - tin - D - 15), r[1] - lo)
    pi = lo + x0
    po = pi + tin + D
    qi = pi + tin + m[hRIN]
    qo = po + tout + m[hROUT]
    B = sub(m, xB)
    PS = sub(m, xPS)
    TC = sub(m, xTC)
    NZ = at(sub(m, xNZ), rnd(m, 128) * 8)
    ti = tin * K
    to = tout * K
    si = wspl(65535)
    so = wspl(65535)
    half = TP >> 1
    k = K - 1
    while k >= 0:
        row = at(PS, k * half)
        nv = wld(NZ, k * 16)
        ci = wssub(wsadd(wsub(wld(row, qi), wld(row, pi)), wspl(g16(TC, ti + k))), nv)
        co = wssub(wsadd(wsub(wld(row, qo), wld(row, po)), wspl(g16(TC, to + k))), nv)
        si = wmin(si, ci)
        so = wmin(so, co)
        wst(B, k * 64, ci)
        wst(B, k * 64 + 16, co)
        wst(B, k * 64 + 32, si)
        wst(B, k * 64 + 48, so)
        k -= 1
    f1 = np.int64(V[12])
    bi = wld(B, f1 * 64 + 32)
    bo = wld(B, f1 * 64 + 48)
    PJ = at(sub(m, xPJ), v * K)
    for k1 in range(np.int64(V[11]), f1 - 1):
        j = np.int64(PJ[k1])
        bi = wmin(bi, wsadd(wld(B, k1 * 64), wld(B, j)))
        bo = wmin(bo, wsadd(wld(B, k1 * 64 + 16), wld(B, j + 16)))
    nt = np.int64(V[13])
    TR = at(sub(m, xTR), v * m[hTCAP])
    if nt > 0:
        ch = np.int64(m[hCH])
        if nt > ch:
            TR = at(TR, min(nt - ch, max(0, rnd(m, nt + ch // 2) - 3 * ch // 4)))
            nt = ch
        for i in range(nt):
            q = np.int64(TR[i])
            j1 = (q & 1023) * 64
            j2 = ((q >> 10) & 1023) * 64
            j3 = (q >> 20) * 64
            bi = wmin(bi, wsadd(wsadd(wld(B, j1), wld(B, j2)), wld(B, j3 + 32)))
            bo = wmin(bo, wsadd(wsadd(wld(B, j1 + 16), wld(B, j2 + 16)), wld(B, j3 + 48)))
        if had != 0:
            bi = wmin(bi, wsadd(wsadd(wld(B, r[5] * 64), wld(B, r[6] * 64)), wld(B, r[7] * 64)))
            bo = wmin(bo, wsadd(wsadd(wld(B, r[8] * 64 + 16), wld(B, r[9] * 64 + 16)),
                                wld(B, r[10] * 64 + 16)))
    A = sub(m, xA)
    BC = sub(m, xBC)
    w = wsadd(bi, wld(sub(m, xJ), v * (m[hNW] + 16) + x0))
    wst(A, 16, w)
    wst(A, 64, bi)
    wst(A, 80, bo)
    c0 = np.int64(V[7])
    bb = wspl(65535)
    for c in range(c0, NC):
        p = (K + c) * TP + pi + tin
        s = wspl(0)
        for t in range(p, p + D):
            s = wsadd(s, wld(PS, t))
        wst(BC, c * 16, s)
        bb = wmin(bb, s)
    wt = (np.int64(V[8]) + 4) >> 3
    for g in range(1, eps + 1):
        w = wmin(w, wsadd(wld(A, 16 - g), wspl(min(65535, wt * g))))
    wst(A, 48, wsadd(w, bb))
    g0 = np.int64(V[10])
    w = wspl(65535)
    for g in range(g0, eps + 1):
        w = wmin(w, wsadd(wld(A, 48 - g), wspl(min(65535, wt * g))))
    w = wor(wsadd(w, bo), wlt(wspl(nz - x0 - 1), wld(sub(m, xIO), 0)))
    key = hmin(vadd(vmul(widen(w), spl(16)), vld(sub(m, oIOTA), 0)))
    val = key >> 4
    if val >= thr:
        return val
    z = key & 15
    key = np.int64(1) << 60
    for g in range(g0, eps + 1):
        key = min(key, ((g16(A, 48 + z - g) + wt * g) << 4) + g)
    y = z - (key & 15)
    key = np.int64(1) << 60
    for g in range(eps + 1):
        key = min(key, ((g16(A, 16 + y - g) + wt * g) << 4) + g)
    xa = y - (key & 15)
    key = np.int64(1) << 60
    for c in range(c0, NC):
        key = min(key, (g16(BC, c * 16 + y) << 16) + c)
    chg = fteam(B, xa, g16(A, 64 + xa), had, V, PJ, TR, nt, at(r, 5))
    chg += fteam(B, 16 + z, g16(A, 80 + z), had, V, PJ, TR, nt, at(r, 8))
    m[hCHG] = chg | (r[1] ^ (pi + xa)) | (r[3] ^ (po + z))
    r[0] = 1
    r[1] = pi + xa
    r[2] = pi + tin + y
    r[3] = po + z
    r[4] = key & 65535
    return val


@jit
def fprices(m, rho, ed, eu, dh, ds):
    K = np.int64(m[hK])
    TP = np.int64(m[hTP])
    TB = np.int64(m[hTB])
    OCC = sub(m, xOCC)
    PS = sub(m, xPS)
    RP = sub(m, xRP)
    MP = sub(m, xMP)
    MU = sub(m, xMU)
    HH = sub(m, xHH)
    RW = sub(m, xRW)
    CL = sub(m, xCL)
    TM = sub(m, xTM)
    muc = spl(m[hMUC])
    rhc = spl(m[hRHC])
    ncl = 0
    for k in range(K + m[hC]):
        rw = np.float64(RW[k])
        cap = np.int64(1)
        if k >= K:
            cap = np.int64(sub(m, oCAP)[k - K])
        base = spl(min(30000, np.int64(rw * rho * 0.125)))
        vd = spl(np.int64(rw * ed * 512))
        vu = spl(np.int64(rw * eu * 512))
        c1 = wspl(0)
        c2 = wspl(0)
        c3 = wspl(0)
        acc = wspl(0)
        p = k * TP
        end = p + TB
        while p < end:
            oc = wld(OCC, p)
            ex = wssub(oc, wspl(cap))
            acc = wor(acc, ex)
            gp = widen(ex)
            mu = vsub(vadd(vld(MU, p), vmul(gp, vu)), vmul(widen(wssub(wspl(cap), oc)), vd))
            mu = vmin(vmax(mu, spl(0)), muc)
            vst(MU, p, mu)
            h = vld(HH, p)
            h = vadd(vsub(h, vshr(h, spl(ds))), vand(vsub(spl(0), vmin(gp, spl(1))), spl(dh)))
            h = vmin(h, spl(6 << 20))
            vst(HH, p, h)
            rr = narrow(vmin(vshr(vmul(base, vadd(vshr(h, spl(8)), vld(TM, p - k * TP))), spl(12)), rhc))
            mm = narrow(vshr(mu, spl(12)))
            ww = wsadd(mm, wmul(rr, wssub(oc, wspl(cap - 1))))
            if k < K:
                c1 = wadd(c1, wpre(mm))
                c2 = wadd(c2, wpre(rr))
                c3 = wadd(c3, wpre(ww))
                wst(MP, p, wsub(c1, mm))
                wst(RP, p, wsub(c2, rr))
                wst(PS, p, wsub(c3, ww))
                c1 = wlast(c1)
                c2 = wlast(c2)
                c3 = wlast(c3)
            else:
                wst(MP, p, mm)
                wst(RP, p, rr)
                wst(PS, p, ww)
            p += 16
        if k < K:
            CL[ncl] = k
            ncl += wany(acc)
    m[hNCL] = ncl


@jit
def fpairs(m, pairs, pc):
    """Redistribute the tows of pairs of tugs by a two-state dynamic programme."""
    n = np.int64(m[hN])
    K = np.int64(m[hK])
    TP = np.int64(m[hTP])
    TE = np.int64(m[hTE])
    if K < 2 or TE > 4000:
        return
    S = sub(m, oS)
    V = sub(m, oV)
    P = sub(m, oP)
    TC = sub(m, xTC)
    TL = sub(m, xTL)
    TN = sub(m, xTN)
    TW = sub(m, xTW)
    CS = sub(m, xCS)
    NZ = sub(m, xNZ)
    IT = sub(m, xDP)
    BK = at(IT, 256)
    NEW = at(IT, 512)
    B1 = at(IT, 768)
    B2 = at(IT, 1024)
    for t in range(TE + 2):
        CS[t] = 0
    for v in range(n):
        if S[v * 16] != 0:
            CS[S[v * 16 + 1] + 1] += 1
            CS[S[v * 16 + 3] + 1] += 1
    for t in range(TE + 1):
        CS[t + 1] += CS[t]
    tot = np.int64(CS[TE + 1])
    for v in range(n):
        if S[v * 16] != 0:
            for s in range(2):
                t = np.int64(S[v * 16 + 1 + 2 * s])
                q = np.int64(CS[t])
                CS[t] = q + 1
                ln = np.int64(V[v * 16 + 3 + 2 * s])
                TW[q * 8] = t
                TW[q * 8 + 1] = t + ln + m[hRIN + s]
                TW[q * 8 + 2] = ln * K
                TW[q * 8 + 3] = -V[v * 16 + 6]
                TW[q * 8 + 4] = v * 16 + 5 + 3 * s
    for k in range(K):
        TN[k] = 0
    for q in range(tot):
        o = np.int64(TW[q * 8 + 4])
        sl = np.int64(TW[q * 8 + 3])
        for i in range(3):
            k = np.int64(S[o + i])
            sl += P[k]  # P[-1] is zero padding, and row -1 of TL is a dummy
            j = np.int64(TN[k])
            TL[k * 128 + j] = q
            TN[k] = min(j + 1, 126)
        TW[q * 8 + 3] = sl
    ncl = np.int64(m[hNCL])
    for rep in range(pairs):
        ka = rnd(m, K)
        if ncl > 0 and rnd(m, 100) < pc:
            ka = np.int64(sub(m, xCL)[rnd(m, ncl)])
        d = 1 + rnd(m, 2 + rnd(m, K // 3 + 1))
        kb = ka + d * (2 * rnd(m, 2) - 1)
        if kb < 0 or kb >= K:
            continue
        k1 = min(ka, kb)
        k2 = max(ka, kb)
        n1 = np.int64(TN[k1])
        n2 = np.int64(TN[k2])
        nt = n1 + n2
        if nt == 0 or nt >= 120:
            continue
        TL[k1 * 128 + n1] = 1 << 28
        TL[k2 * 128 + n2] = 1 << 28
        p1 = k1 * 128
        p2 = k2 * 128
        dp = np.int64(P[k2]) - P[k1]
        M1 = at(sub(m, xMP), k1 * (TP >> 1))
        M2 = at(sub(m, xMP), k2 * (TP >> 1))
        R1 = at(sub(m, xRP), k1 * (TP >> 1))
        R2 = at(sub(m, xRP), k2 * (TP >> 1))
        nb = rnd(m, 1790)
        s1 = np.int64(0)
        s2 = np.int64(0)
        last = np.int64(-1)
        for i in range(nt):
            u1 = np.int64(TL[p1])
            u2 = np.int64(TL[p2])
            c = np.int64(u2 < u1)
            q = min(u1, u2)
            p1 += 1 - c
            p2 += c
            dup = np.int64(u1 == u2) | np.int64(q == last)
            last = q
            IT[i] = q * 2 + c
            t = np.int64(TW[q * 8])
            e = np.int64(TW[q * 8 + 1])
            o = np.int64(TW[q * 8 + 2])
            b1 = g16(TC, o + k1) + ((g16(M1, e) - g16(M1, t)) & 65535) - g16(NZ, nb + 2 * i)
            b2 = g16(TC, o + k2) + ((g16(M2, e) - g16(M2, t)) & 65535) - g16(NZ, nb + 2 * i + 1)
            b1 += (c & (dup | np.int64(TW[q * 8 + 3] < dp))) << 26
            b2 += ((1 - c) & dup) << 26
            B1[i] = b1
            B2[i] = b2
            r1 = g16(R1, t)
            r2 = g16(R2, t)
            # state: cost << 26 | previous state << 24 | end on k1 << 12 | end on k2
            e1 = (s1 >> 12) & 4095
            e2 = (s2 >> 12) & 4095
            f1 = s1 & 4095
            f2 = s2 & 4095
            x1 = s1 + (((g16(R1, min(max(e1, t), e)) - r1) & 65535) << 26) + (max(e - e1, 0) << 12)
            x2 = s2 + (((g16(R1, min(max(e2, t), e)) - r1) & 65535) << 26) + (max(e - e2, 0) << 12)
            y1 = s1 + (((g16(R2, min(max(f1, t), e)) - r2) & 65535) << 26) + max(e - f1, 0)
            y2 = s2 + (((g16(R2, min(max(f2, t), e)) - r2) & 65535) << 26) + max(e - f2, 0)
            s1 = min(x1, x2 + (1 << 24)) + (b1 << 26)
            s2 = min(y1, y2 + (1 << 24)) + (b2 << 26)
            BK[i] = ((s1 >> 24) & 1) | ((s2 >> 23) & 2)
            s1 &= ~(1 << 24)
            s2 &= ~(1 << 24)
        c = np.int64(s2 < s1)
        diff = np.int64(0)
        for i in range(nt - 1, -1, -1):
            NEW[i] = c
            diff |= c ^ (IT[i] & 1)
            c = (np.int64(BK[i]) >> c) & 1
        if diff == 0:
            continue
        cur = np.int64(0)
        e1 = np.int64(0)
        e2 = np.int64(0)
        for i in range(nt):
            q = np.int64(IT[i]) >> 1
            t = np.int64(TW[q * 8])
            e = np.int64(TW[q * 8 + 1])
            if IT[i] & 1:
                cur += B2[i] + ((g16(R2, min(max(e2, t), e)) - g16(R2, t)) & 65535)
                e2 = max(e2, e)
            else:
                cur += B1[i] + ((g16(R1, min(max(e1, t), e)) - g16(R1, t)) & 65535)
                e1 = max(e1, e)
        if (min(s1, s2) >> 26) >= cur:
            continue
        TN[k1] = 0
        TN[k2] = 0
        for i in range(nt):
            q = np.int64(IT[i]) >> 1
            k = k1 + (k2 - k1) * NEW[i]
            TL[k * 128 + TN[k]] = q
            TN[k] += 1
            if NEW[i] == (IT[i] & 1):
                continue
            ko = k1 + k2 - k
            o = np.int64(TW[q * 8 + 4])
            for j in range(o, o + 3):
                if S[j] == ko:
                    S[j] = k
            TW[q * 8 + 3] += P[k] - P[ko]
            t = np.int64(TW[q * 8])
            e = np.int64(TW[q * 8 + 1])
            fb1(m, ko, t, e, np.int64(-1))
            fb1(m, k, t, e, np.int64(1))


@jit
def harvest(m):
    """Copy the current plans to the exact engine and repair them there."""
    K = np.int64(m[hK])
    TP = np.int64(m[hTP])
    CNT = sub(m, oCNT)
    TC = sub(m, oTC)
    tot = np.int64(0)
    for v in range(np.int64(m[hN])):
        r = at(sub(m, oS), v * 16)
        if r[0] == 0:
            continue
        V = at(sub(m, oV), v * 16)
        g = V[9] - V[8] * (r[3] - r[1] - V[3] - V[4]) - sub(m, oJIT)[v * m[hNW] + r[1] - V[0]]
        for i in range(3):
            if r[5 + i] >= 0:
                g -= TC[V[3] * K + r[5 + i]]
            if r[8 + i] >= 0:
                g -= TC[V[5] * K + r[8 + i]]
        r[11] = g
        r[13] = 0
        tot += g
    if tot <= m[hBEST]:
        return
    vcopy(sub(m, oPS), sub(m, xBASE), K * TP)
    for x in range(0, m[hC] * TP, 16):
        vst(CNT, x, spl(0))
    for v in range(np.int64(m[hN])):
        if sub(m, oS)[v * 16] != 0:
            book(m, v, 1, 0)
    repair(m)


@jit
def quench(arr, f):
    """Descent on the true cost from the recorded solution."""
    m = ptr(arr)
    n = np.int64(m[hN])
    K = np.int64(m[hK])
    TP = np.int64(m[hTP])
    S = sub(m, oS)
    TMP = sub(m, oTMP)
    vcopy(S, sub(m, oBS), n * 16)
    for x in range(0, K * TP, 16):
        vst(sub(m, oPS), x, spl(0))
    for x in range(0, m[hC] * TP, 16):
        vst(sub(m, oCNT), x, spl(0))
        vst(sub(m, oBP), x, spl(0))
    for v in range(n):
        if S[v * 16] != 0:
            S[v * 16 + 13] = 0
            book(m, v, 1, 0)
    for rep in range(2):
        for v in range(n):
            g = np.int64(0)
            if S[v * 16] != 0:
                g = np.int64(S[v * 16 + 11])
                book(m, v, -1, 0)
            if respond(m, v, 0, HTHR, TMP) < HTHR and TMP[11] > g:
                vst(S, v * 16, vld(TMP, 0))
            if S[v * 16] != 0:
                book(m, v, 1, 0)
        recolour(m, 0, f, 1, 2 * K)
    tot = np.int64(0)
    for v in range(n):
        if S[v * 16] != 0:
            tot += S[v * 16 + 11]
    record(m, tot)


@jit
def fload(arr, rho):
    m = ptr(arr)
    OCC = sub(m, xOCC)
    for x in range(0, (m[hK] + m[hC]) * m[hTP], 16):
        wst(OCC, x, wspl(0))
    for v in range(np.int64(m[hN])):
        if sub(m, oS)[v * 16] != 0:
            fbook(m, v, np.int64(1))
    fprices(m, rho, 0.0, 0.0, np.int64(0), np.int64(30))


@jit
def falm(arr, sweeps, every, pairs, pc, rho, ed, eu, dh, ds, bonus, lazy):
    m = ptr(arr)
    n = np.int64(m[hN])
    S = sub(m, oS)
    V = sub(m, oV)
    ORD = sub(m, oORD)
    SK = sub(m, oSKIP)
    FZ = sub(m, xFZ)
    cf = 0
    since = 0
    for sw in range(sweeps):
        cf0 = cf
        if sw % 4 == 0:
            shuffle(m, ORD, n)
        for i in range(n):
            v = np.int64(ORD[i])
            c = np.int64(0)
            if S[v * 16] != 0:
                c = fclash(m, v)
                cf += c
            if FZ[v] != 0 and (c == 0 or rnd(m, 4) != 0):
                continue
            if SK[v] > 0 and c == 0:
                SK[v] -= 1
                continue
            if S[v * 16] != 0:
                fbook(m, v, np.int64(-1))
            G = min(60000, max(1, (np.int64(V[v * 16 + 9]) >> 3) + bonus))
            val = fresp(m, v, G)
            if val < G:
                fbook(m, v, np.int64(1))
                SK[v] = lazy if m[hCHG] == 0 else 0
            else:
                S[v * 16] = 0
                FZ[v] = 0
                SK[v] = min(14, np.int64((val - G) * 24.0 / G))
        if pairs > 0 and sw % 2 == 1:
            fpairs(m, pairs, pc)
        fprices(m, rho, ed, eu, dh, ds)
        since += 1
        if every > 0 and (since >= every or (since >= 2 and cf == cf0) or (since >= 6 and cf - cf0 <= 3)):
            since = 0
            harvest(m)
    return cf / (2.0 * sweeps)


class Model:
    def __init__(self, I):
        self.I = I
        T = I['time_periods']
        w1, w2, w3, w4 = I['objective_weights']
        rin, rout = I['inbound_preparation_time'], I['outbound_preparation_time']
        eps = min(I['time_constraint_tolerance'], T)
        H = min(3, I['max_tugboats_per_service'])
        K = I['tugboat_num']
        self.tugs = sorted(range(K), key=lambda k: I['tugboat_horsepower'][k])
        P = [I['tugboat_horsepower'][k] for k in self.tugs]
        tcost = np.array([I['tugboat_costs'][k] for k in self.tugs], float)
        self.caps = caps = sorted(set(I['berth_capacities']))
        al = I['vessel_priority_weights']
        pen = [w1 * I['penalty_parameter'] * a for a in al]
        self.total = sum(pen)
        self.n = 0
        if not pen or max(pen) <= 0 or K == 0 or not caps or H < 1:
            return
        self.sc = sc = 90000.0 / max(pen)
        start = I.get('horizon_rule', 'start') == 'start'
        rows = []
        self.ids = ids = []
        TE = 1
        for i in sorted(range(I['vessel_num']), key=lambda i: I['vessel_etas'][i]):
            e = I['vessel_etas'][i]
            tin = I['vessel_inbound_service_times'][i]
            tout = I['vessel_outbound_service_times'][i]
            D = I['vessel_durations'][i]
            need = I['vessel_horsepower_requirements'][i]
            sz = I['vessel_sizes'][i]
            om = T if start else T - tout
            lo = max(1 if start else 0, e - I['vessel_early_limits'][i])
            na = min(e + I['vessel_late_limits'][i], om - D - tin) - lo + 1
            wt = w2 * al[i] * I['vessel_waiting_costs'][i] * sc
            G = int(pen[i] * sc - wt * (tin + D + tout))
            if na <= 0 or G <= 0 or sz > caps[-1] or need > sum(P[-H:]):
                continue
            nz = min(na + 2 * eps, om - lo - tin - D + 1)
            c0 = next(c for c in range(len(caps)) if caps[c] >= sz)
            rows.append([lo, na, nz, tin, D, tout, need, c0, int(min(wt + .5, HARD)), G,
                         min(eps, max(0, rin - D)), 0, 0, 0, 0, 0])
            ids.append(i)
            TE = max(TE, lo + tin + D + nz + tout + rout, lo + na + tin + rin)
        self.n = n = len(ids)
        if n == 0:
            return
        V = np.array(rows, np.int64)
        self.K = K
        self.NC = NC = len(caps)
        self.TP = TP = (TE + 31) // 16 * 16
        NW = (int(V[:, 2].max()) + 15) // 16 * 16
        ml = int(max(V[:, 3].max(), V[:, 5].max()))
        mneed = int(V[:, 6].max())
        bsz = (NW // 16) * (K + 1) * 64
        pad = (eps + 16) // 16 * 16
        sizes = [(oV, n * 16), (oJIT, n * NW), (oTC, (ml + 1) * K), (oP, K + 1), (oFIRST, mneed + 1),
                 (oCAP, NC), (oS, n * 16), (oPS, K * TP), (oCNT, NC * TP + 16),
                 (oBAK, n * 16 + (K + NC) * TP + 16), (oBP, NC * TP + 16), (oMU, (K + NC) * TP),
                 (oRT, 6 * (K + 1)), (oNZ, 4096 + 16 * K), (oBI, bsz), (oBO, bsz),
                 (oA, NW + pad), (oB, NW + pad), (oO, NW), (oBC, NC * NW), (oIOTA, 16),
                 (oOWN, K * TP), (oBS, n * 16), (oORD, n), (oSKIP, n), (oQ, 8 * n + 64), (oLV, n),
                 (oLS, n * 16), (oMARK, n), (oTMP, 16), (oPROB, n), (oETA, K + 1),
                 (oTL, K * 128), (oTN, K), (oDP, 384 + 130 * 32)]
        cells = (K + NC) * TP
        tcap = min(2048, K * K // 2 + 1) if H >= 3 else 1
        sizes += [(xOCC, cells // 2 + TP + 32), (xPS, cells // 2 + 32), (xRP, cells // 2 + 32),
                  (xMP, cells // 2 + 32), (xMU, cells), (xHH, cells), (xRW, K + NC),
                  (xB, (K + 2) * 32), (xA, 64), (xBC, NC * 8), (xJ, n * (NW + 16) // 2),
                  (xTC, (ml + 1) * K), (xNZ, 1024 + 8 * K + 16), (xIO, 8), (xPJ, n * K),
                  (xTR, n * tcap), (xBASE, K * TP), (xCL, K + 1), (xTL, (K + 1) * 128), (xTN, K + 1),
                  (xTW, 16 * n), (xCS, TP + 16), (xDP, 1280), (xFZ, n), (xTM, TP)]
        sizes = [(key, s) for key, s in sizes if key != oP] + [(63, 16), (oP, K + 1)]
        self.tcap = tcap
        self.ml = ml + max(rin, rout)
        raw = np.zeros(256 + sum(s + 16 for _, s in sizes), np.int32)
        self.m = m = raw[(-raw.ctypes.data % 64) // 4:]
        self.w = w = {}
        p = 128
        for key, s in sizes:
            m[key] = p
            w[key] = m[p:p + s]
            p += (s + 15) // 16 * 16
        m[oA] += pad
        m[oB] += pad
        for key in (oA, oB, oBI, oBO):
            w[key][:] = INF
        m[:10] = [n, K, NC, TP, TE, H, eps, rin, rout, NW]
        m[hRNG] = np.random.randint(1, 2 ** 31 - 1)
        self.capmu = min(100000, MASK // (ml + max(rin, rout) + 1)) * 16
        m[hCAPMU] = self.capmu
        m[hSLEN] = n * 16 + (K + NC) * TP
        w[oV][:] = V.ravel()
        x = np.arange(NW)[None, :]
        eta = np.array(I['vessel_etas'])[ids][:, None]
        gj = (np.array(al) * np.array(I['vessel_jit_costs']))[ids][:, None] * w3 * sc
        jt = np.minimum(np.abs(V[:, :1] + x - eta) * gj + .5, HARD)
        w[oJIT][:] = np.where(x < V[:, 1:2], jt, INF).ravel()
        w[oTC][:] = np.minimum(np.arange(ml + 1)[:, None] * tcost[None, :] * w4 * sc + .5, HARD).ravel()
        w[oP][:K] = P
        w[oFIRST][:] = np.searchsorted(np.array(P), np.arange(mneed + 1))
        w[oCAP][:] = [list(I['berth_capacities']).count(c) for c in caps]
        w[oIOTA][:] = np.arange(16)
        w[oORD][:] = np.arange(n)
        w[oRT][:K + 1] = HARD
        mp = max(1.0, float(np.mean(P)))
        self.G = float(V[:, 9].mean())
        use = ((V[:, 3] + V[:, 5] + rin + rout) * V[:, 6] / mp + V[:, 4]).mean()
        self.U = self.G / max(1.0, use)
        self.rel = np.maximum(np.array(P) / mp, 0.1)
        self.nz = np.clip(np.log(np.random.exponential(size=len(w[oNZ])) + 1e-9) + 0.577, -6, 3)
        self.shape(0.7, 0.7)

    def shape(self, gam, rb):
        self.rw = np.append(self.rel ** gam, rb) * self.U

    def noise(self, amp):
        self.w[oNZ][:] = self.nz * (amp * self.G)

    def load(self, mu, sol):
        w, K, TP = self.w, self.K, self.TP
        q = (mu / 16).astype(np.int64).reshape(-1, TP)
        ps = w[oPS].reshape(K, TP)
        ps[:, 0] = 0
        ps[:, 1:] = np.cumsum(q[:K, :-1], axis=1)
        w[oBP][:self.NC * TP] = q[K:].ravel()
        w[oCNT][:] = 0
        w[oS][:] = sol
        rebuild(self.m)

    def setrho(self, rho, eta):
        K = self.K
        self.w[oRT][K + 1:2 * K + 2] = self.rw * rho
        self.w[oETA][:] = self.rw * (eta * 16) + 1

    def cost(self, g):
        return int(self.total - g / self.sc)

    def root(self):
        w = self.w
        self.noise(0.0005)
        avg = np.zeros(len(w[oMU]))
        for i in range(30):
            self.setrho(0.3 * 0.94 ** i, 0.08 * 0.9 ** i)
            alm(self.m, 6, 16, 0, 0)
            if i >= 20:
                avg += w[oMU]
        self.mu = avg / 10
        self.s0 = w[oS].copy()
        self.load(self.mu, 0)
        rc = np.zeros(self.n)
        reduced(self.m, rc)
        w[oPROB][:] = 1024 * np.clip(np.exp(np.clip(rc / (0.08 * self.G), -20, 0)), 0.02, 1)
        q = self.mu.reshape(-1, self.TP) / 16
        return np.maximum(rc, 0).sum() + q[:self.K].sum() + q[self.K:].sum(1) @ w[oCAP]

    def run_alm(self, dur, r0, r1, er, up, a0, a1, kap, th0, th1, pairs):
        m, w = self.m, self.w
        t0 = time.perf_counter()
        w[oMU][:] = self.mu * th0
        self.load(self.mu * th0, self.s0)
        log = []
        sw = 0
        best = 0
        for seg in range(6):
            m[hXB] = m[hXS] = m[hCF] = m[hCN] = 0
            while True:
                x = (time.perf_counter() - t0) / dur
                if x >= (seg + 1) / 6:
                    break
                rho = r0 * (r1 / r0) ** x
                self.setrho(rho, rho * er)
                self.noise(a0 * (a1 / a0) ** x)
                if kap > 0:
                    w[oMU][:] = w[oMU] * (1 - kap) + self.mu * (kap * (th0 + (th1 - th0) * x))
                alm(m, 12, int(up * 16), 12, int(pairs * self.K))
                sw += 12
            c = max(1, int(m[hCN]))
            best = max(best, int(m[hXB]))
            log.append('%d/%d/%.1f/n%d/mu%.2f' % (self.cost(int(m[hXB])), self.cost(int(m[hXS]) * 256 / c),
                                                  m[hCF] / c, w[oS][::16].sum(),
                                                  w[oMU].sum() / (self.mu.sum() + 1)))
        return self.cost(best), sw, ' '.join(log)

    def anneal(self, dur, mu, sol, rho, c0, c1, er, a0, a1, lazy):
        """Penalty search in which rho is steered to follow a falling conflict target."""
        m, w = self.m, self.w
        t0 = time.perf_counter()
        w[oMU][:] = mu
        self.load(mu, sol)
        w[oSKIP][:] = 0
        m[hLAZY] = lazy
        ns = max(10, int(w[oS][::16].sum()))
        px = 0.0
        log = []
        sw = 0
        for seg in range(5):
            m[hXB] = 0
            cf = cn = 0
            while True:
                x = (time.perf_counter() - t0) / dur
                if x >= (seg + 1) / 5:
                    break
                self.setrho(rho, min(rho, 1.0) * er)
                self.noise(a0 * (a1 / a0) ** x)
                m[hCF] = m[hXS] = 0
                alm(m, 12, 16, 12, (1 if lazy else 2) * self.K)
                sw += 12
                c = int(m[hCF])
                cf += c
                cn += 1
                target = ns * (c1 + (c0 - c1) * (1 - x) ** 1.6)
                err = min(1.5, (c - target) / (target + 1))
                if x > 0.92:
                    err = max(err, 0.6)
                rho = min(4.0, max(0.12, rho * math.exp(min(0.15, max(0.008, 9 * (x - px))) * err)))
                px = x
            log.append('%d/c%.1f/r%.2f/n%d/mu%.2f' % (self.cost(int(m[hXB])), cf / max(1, cn), rho,
                                                     w[oS][::16].sum(), w[oMU].sum() / (self.mu.sum() + 1)))
        return sw, ' '.join(log)

    def chain(self, dur, mu, sol, rho, rend, a0, a1, nseg, first, qf):
        """Penalty search whose segments from `first` on each end with a polished snapshot.

        With rend == 0, rho follows a conflict target; otherwise it ramps up to rend.
        Returns the best (gain, solution, prices) and the rho of the critical range.
        """
        m, w = self.m, self.w
        clock = time.perf_counter
        w[oMU][:] = mu
        self.load(mu, sol)
        w[oSKIP][:] = 0
        m[hLAZY] = 3
        ns = max(10, int(w[oS][::16].sum()))
        dur = max(dur, 1e-3)
        qt = dur * qf / (nseg - first)
        dur *= 1 - qf
        t0 = clock()
        r0 = rho
        px = 0.0
        rs, rn = 0.0, 0
        best = None
        for seg in range(nseg):
            m[hBEST] = 0
            while True:
                x = min(1.0, (clock() - t0) / dur)
                if rend > 0:
                    rho = r0 * (rend / r0) ** (x ** 1.4)
                self.setrho(rho, min(rho, 1.0) * 0.018)
                self.noise(a0 * (a1 / a0) ** x)
                m[hCF] = m[hXS] = m[hCN] = 0
                alm(m, 12, 16, 6 if seg >= first else 12, self.K)
                if rend == 0:
                    c = int(m[hCF]) / max(1, int(m[hCN]))
                    frac = 0.008 + 0.095 * (1 - x) ** 1.3
                    target = ns * frac
                    err = min(1.2, (c - target) / (target + 1))
                    if x > 0.93:
                        err = max(err, 0.3)
                    step = min(0.12, max(0.006, 8 * (x - px)))
                    rho = min(1.0 + 0.9 * x, max(0.15, rho * math.exp(step * err)))
                    px = x
                    if 0.033 < frac < 0.06:
                        rs += math.log(rho)
                        rn += 1
                if (clock() - t0) / dur >= (seg + 1) / nseg:
                    break
            if seg < first:
                continue
            t1 = clock()
            state = w[oS].copy()
            self.run_sa(qt, w[oBS].copy(), 0.0045, 0.0012, 0.5, 0.45, 0.0, 0.0008)
            g = int(m[hBEST])
            if best is None or g > best[0]:
                best = (g, w[oBS].copy(), w[oMU].copy())
            self.load(w[oMU], state)
            t0 += clock() - t1
        return best, (math.exp(rs / rn) if rn else 0.55)

    def run_sa(self, dur, sol, T0, T1, th, f0, f1, amp):
        m, w, K = self.m, self.w, self.K
        t0 = time.perf_counter()
        self.load(self.mu * th, sol)
        self.noise(amp)
        for l, r in enumerate((0.25, 0.5, 1.0, 2.0)):
            w[oRT][(2 + l) * (K + 1):(3 + l) * (K + 1)] = self.rw * r
        m[hXB] = 0
        it = 0
        cur = 0
        while True:
            x = (time.perf_counter() - t0) / dur
            if x >= 1:
                break
            cur = sa(m, 150, self.G * T0 * (T1 / T0) ** x, float(f0 + (f1 - f0) * x))
            it += 150
        return self.cost(int(m[hXB])), self.cost(cur), it

    def answer(self):
        I = self.I
        N = I['vessel_num']
        va = {i: None for i in range(N)}
        ti = {i: [] for i in range(N)}
        to = {i: [] for i in range(N)}
        if self.n:
            S = self.w[oBS].reshape(-1, 16).tolist()
            C = I['berth_capacities']
            groups = [[j for j in range(len(C)) if C[j] == c] for c in self.caps]
            free = [0] * len(C)
            for v in sorted(range(self.n), key=lambda v: S[v][2]):
                r = S[v]
                if not r[0]:
                    continue
                i = self.ids[v]
                D = I['vessel_durations'][i]
                for j in groups[r[4]]:
                    if D == 0 or free[j] <= r[2]:
                        if D:
                            free[j] = r[2] + D
                        va[i] = [j, r[2]]
                        ti[i] = [[self.tugs[k], r[1]] for k in r[5:8] if k >= 0]
                        to[i] = [[self.tugs[k], r[3]] for k in r[8:11] if k >= 0]
                        break
        return {'vessel_assignments': va, 'inbound_tugboats': ti, 'outbound_tugboats': to}


class Fast(Model):
    def prepare(self):
        self.root()
        m, w, K, TP, n = self.m, self.w, self.K, self.TP, self.n
        peak = float(self.mu.reshape(-1, TP)[K:].max()) / 16 / self.U
        self.rb = min(0.75, 0.35 + 0.5 * peak)
        self.shape(0.7, self.rb)
        m[xOCC] += TP // 2
        m[xB] += 32
        m[xTL] += 128
        m[xTN] += 1
        w[xB][(K + 1) * 32:] = -1
        w[xA][:] = -1
        w[xIO].view(np.uint16)[:] = np.arange(16)
        jt = w[xJ].view(np.uint16).reshape(n, -1)
        jt[:] = 65535
        jt[:, :-16] = np.minimum((w[oJIT].reshape(n, -1) + 4) >> 3, 65535)
        self.tc16 = np.minimum((w[oTC] + 4) >> 3, 60000)
        self.tcv = w[xTC].view(np.uint16)[:len(self.tc16)]
        self.nzv = w[xNZ].view(np.uint16)
        self.nz16 = np.clip(2.0 - self.nz[:len(self.nzv)], 0, 8)
        m[hTB] = (int(m[hTE]) + 16) // 16 * 16
        m[hTCAP] = self.tcap
        m[hCH] = max(16, int(0.7 * K))
        m[hMUC] = (24000 // max(2, self.ml)) << 12
        m[hRHC] = 14000 // max(2, self.ml)
        fsetup(m)
        self.load(self.mu * 0.6, 0)
        w[xBASE][:] = w[oPS]
        self.bp = w[oBP].copy()

    def fnoise(self, amp):
        a = amp * self.G / 8
        self.nzv[:] = self.nz16 * a + 0.5
        self.tcv[:] = self.tc16 + int(2 * a + 0.5)

    def run(self, dur, p, init=None):
        m, w, K = self.m, self.w, self.K
        clock = time.perf_counter
        t0 = clock()
        w[xRW][:K] = self.rel ** p['gam'] * self.U
        w[xRW][K:] = self.rb * p['rb'] * self.U
        w[xMU][:] = np.minimum(self.mu * 32, int(m[hMUC]))
        w[xHH][:] = 0
        w[xFZ][:] = 0
        w[xTM][:] = 4096
        mu = None
        w[oS][:] = self.s0
        w[oSKIP][:] = 0
        w[oBP][:] = self.bp
        self.noise(0.0005)
        ns = max(10, int(self.s0[::16].sum()))
        rho = rs = 0.25
        mu0 = w[xMU].copy()
        hs = 0.6
        if init is not None:
            w[oS][:] = init[1]
            w[xMU][:] = init[5]
            w[xRW][:] = init[7]
            rho = rs = init[6] * p['heat']
            hs = 0.35
        fload(m, rho)
        m[hBEST] = 0
        d = dur * (1 - p['pol'])
        xs = p['xs']
        px = 0.0
        it = 0
        log = []
        cur = w[xMU]
        ls, ln, calm = 0.0, 0, 0
        while True:
            x = min(1.0, (clock() - t0) / d)
            y = max(0.0, (x - xs) / (1 - xs))
            if it % 16 == 0:
                self.fnoise(p['nz'] * (1 - 0.5 * x))
            it += 1
            if y > 0:
                rho = rs * p['R'] ** (y ** 1.25)
            elif x < p['soft']:
                rho = 0.05 * 4.4 ** (x / p['soft'])
            step = min(max(rho, 0.2), 1.0)
            if p['leak']:
                cur += (mu0 - cur) >> p['leak']
            if mu is None and x > hs:
                mu = w[xMU].copy()
            c = falm(m, 24, 24 if x > hs else 0, int(p['pairs'] * K), int(p['pc']), rho,
                     p['er'] * step * (1 - 0.45 * y), p['eu'] * step,
                     int(p['dh'] * (1 << 20)), int(p['ds']), int((p['b0'] + p['b1'] * y) * self.G / 8),
                     int(p['lazy']))
            if y == 0:
                target = ns * p['c'] * (2 - x / xs)
                err = min(1.2, (c - target) / (target + 1))
                rho = min(1.2, max(0.06, rho * math.exp(min(0.25, max(0.01, 12 * (x - px))) * err)))
                if x > 0.7 * xs:
                    ls += math.log(rho)
                    ln += 1
                    rs = math.exp(ls / ln)
                px = x
            calm = calm + 1 if c < 0.3 and x > hs else 0
            if init is not None:
                rs = init[6] * p['heat']
            if x >= (len(log) + 1) / 5 or calm >= 8:
                log.append('%.2f/%.0f/%d/m%.2f' % (rho, c, w[oS][::16].sum(),
                                                  w[xMU].sum() / 32 / (self.mu.sum() + 1)))
            if calm >= 8:
                break
            if x >= 1:
                break
        pre = self.cost(int(m[hBEST]))
        self.run_sa(max(1e-4, dur * p['pol']), w[oBS].copy(), 0.004, 0.001, 0.5, 0.45, 0.0, 0.0008)
        if init is not None:
            rs = init[6]
        return int(m[hBEST]), w[oBS].copy(), pre, it * 24, ' '.join(log), mu, rs, w[xRW].copy()

    def polish(self, res, stop):
        """Alternate cold re-melts and ejection-chain annealing until `stop`."""
        m, w = self.m, self.w
        clock = time.perf_counter
        bg, bs, mu, rs = res[0], res[1], res[5], res[6]
        w[xRW][:] = res[7]
        w[xHH][:] = 0
        cg, cs = bg, bs
        g1 = g2 = 0
        took = 0.0
        while clock() < stop:
            t1 = clock()
            for mode in (1, 3, 0, 1, 2):
                t2 = clock()
                if t2 + took >= stop:
                    break
                r0 = max(rs, 0.25) * (1.3 + np.random.random())
                g = self.melt(cs, mu, mode, r0, 2.2 * r0, 8, 0.018, 0.0014)
                took = clock() - t2
                if g > cg - 0.012 * self.G * np.random.exponential():
                    cg, cs = g, w[oBS].copy()
                    mu = (0.85 * mu + 0.15 * w[xMU]).astype(np.int32)
                    if g > bg:
                        g1 += g - bg
                        bg, bs = cg, cs
            d = min(max(0.005, 1.6 * (clock() - t1)), stop - clock())
            if d > 0.001:
                m[hBEST] = 0
                self.run_sa(d, cs, 0.004, 0.0008, 0.5, 0.4, 0.0, 0.0005)
                if m[hBEST] > 0:
                    cg, cs = int(m[hBEST]), w[oBS].copy()
                if cg > bg:
                    g2 += cg - bg
                    bg, bs = cg, cs
        print('polish', self.cost(res[0]), self.cost(bg), 'melt', int(g1 / self.sc), 'sa', int(g2 / self.sc))
        return bg, bs, res[2], res[3], res[4], mu, rs, res[7]

    def melt(self, sol, mu, mode, r0, r1, calls, er, amp):
        """Re-melt a part of `sol` and freeze it again. The result is left in oBS."""
        m, w, K, n = self.m, self.w, self.K, self.n
        p = BASE
        V = w[oV].reshape(n, 16)
        TE = int(m[hTE])
        w[oS][:] = sol
        w[xMU][:] = mu
        w[oSKIP][:] = 0
        w[oBP][:] = self.bp
        w[xFZ][:] = 0
        tm = w[xTM]
        tm[:] = 4096
        u = np.random.random()
        lo = hi = 0
        if mode == 1:
            c = (0.05 + 0.8 * u) * TE
            lo, hi = max(0, int(c - 0.17 * TE)), int(c + 0.17 * TE) + 1
        elif mode == 2:
            S = sol.reshape(n, 16)
            c = (0.03 + 0.75 * u) * TE
            a = np.where(S[:, 0] != 0, S[:, 1], V[:, 0] + V[:, 1] // 2)
            o = np.where(S[:, 0] != 0, S[:, 3], a + V[:, 3] + V[:, 4])
            d = np.minimum(np.abs(a - c), np.abs(o - c)) + np.random.random(n)
            w[xFZ][np.argsort(d)[n * 2 // 5:]] = 1
        elif mode == 3:
            d = np.abs(V[:, 6] - V[min(n - 1, int(u * n)), 6])
            w[xFZ][np.argsort(d)[n * 2 // 5:]] = 1
        self.fnoise(amp)
        m[hBEST] = 0
        dh = int(p['dh'] * (1 << 20))
        bonus = int(p['b0'] * self.G / 8)
        for i in range(calls):
            x = i / (calls - 1)
            rho = r0 * (r1 / r0) ** (x ** 1.3)
            if mode == 1:
                tm[:] = int(4096 * min(7.0, r1 / rho))
                tm[lo:hi] = 4096
            if i == 0:
                fload(m, rho)
            if i == calls * 3 // 4:
                self.fnoise(0.001)
            ed = er * min(rho, 1.0)
            falm(m, 16, 16 if x > 0.6 else 0, int(0.7 * K), 70, rho, ed, ed * p['up'], dh, p['ds'], bonus, 6)
        quench(m, 0.0)
        return int(m[hBEST])


BASE = dict(c=0.055, R=3.4, xs=0.42, er=0.008, up=2.6, dh=0.035, ds=9, nz=0.003, lazy=6, pairs=1.0,
            pc=60, b0=0.03, b1=0.0, gam=0.8, rb=0.9, pol=0.07, eu=0.02, soft=0.0, leak=0)


def settings():
    u = np.random.uniform
    er = u(0.008, 0.012)
    b0 = u(0.025, 0.06)
    return dict(BASE, soft=u(0.1, 0.2), leak=4, er=er, eu=er * u(1.5, 2.2), dh=u(0.025, 0.05),
                nz=u(0.0017, 0.0028), b0=b0, b1=-0.35 * b0, rb=u(0.6, 0.9), gam=u(0.62, 0.8),
                pairs=0.9, R=3.5, xs=0.4, pol=0.07)


def warmup(instance, tools):
    M = Fast(instance)
    if M.n:
        M.prepare()
        res = M.run(0.01, BASE)
        for mode in range(4):
            M.melt(res[1], res[5], mode, 0.3, 1.0, 4, 0.01, 0.002)
        M.run_sa(0.01, 0, 0.02, 0.002, 0.8, 0.5, 0.0, 0.005)
        M.answer()


def solve(instance, tools, time_limit_s):
    t0 = time.perf_counter()
    M = Fast(instance)
    if M.n == 0:
        return M.answer()
    M.prepare()
    print('setup %.3f' % (time.perf_counter() - t0))
    end = t0 + time_limit_s - 0.035 - min(0.1, 5e-7 * M.n * M.K)
    clock = time.perf_counter
    R = max(0.02, end - clock())
    pool = []

    def rank(submit):
        pool.sort(key=lambda r: -r[0])
        if submit:
            M.w[oBS][:] = pool[0][1]
            tools['submit'](M.answer())

    dur = min(0.55 * R, max(0.125, 2e-5 * M.n * M.K) * math.sqrt(R / 1.9))
    stop = end - 0.45 * R
    while not pool or stop - clock() > 0.55 * dur:
        pool.append(M.run(min(dur, max(0.75 * dur, stop - clock())), settings()))
    print('fresh', [M.cost(r[0]) for r in pool])
    rank(True)
    stop = end - 0.27 * R
    log = []
    while stop - clock() > 0.25 * dur:
        j = min(len(pool) - 1, (0, 1, 0, 2)[len(log) % 4])
        heat = np.random.uniform(0.95, 1.45)
        p = dict(settings(), xs=1e-12, soft=0.0, heat=heat, R=3.4 / heat, pol=0.13)
        res = M.run(min(0.42 * dur, stop - clock()), p, pool[j])
        log.append((M.cost(pool[j][0]), M.cost(res[0])))
        if res[0] > pool[j][0]:
            pool[j] = res
        elif res[0] < pool[j][0] - 0.1 * M.G:
            pool.append(res)
        rank(False)
    print('reheats', log)
    for keep, share in ((3, 0.4), (2, 0.35)):
        top = pool[:keep if len(pool) > 3 else 1]
        d = (end - clock()) * share / len(top)
        pool[:len(top)] = [M.polish(r, clock() + d) for r in top]
        rank(keep == 2)
    best = M.polish(pool[0], end)
    M.w[oBS][:] = best[1]
    return M.answer()
