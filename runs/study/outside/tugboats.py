# Exported by evoheur: candidate 13, ok.
# Made by revise from 12.
# From the run 1: model-written (claude).
# Problem multi_tugboat_routing_and_scheduling_problem, --tools basic.
# Training score 37641.15367 at 5 s.

import time
import math
import numpy as np
from numba import njit, types
from numba.extending import intrinsic

EXPERIMENT = False

M = 20048
(NXT, PRV, NT, ED, TUG, TK, EE, LL, CNT, OFF, WA, WB, TS, GG, MM, LIM, DV, SV,
 QE, QL, FE, FL, CV, CE, CL, CK, REM, MARK, RT, BEST, XA, XB, SM) = [64 + M * i for i in range(33)]
MAXG = 10
LST = SM + M
JR = LST + M * (MAXG + 1)
JMAX = 1000000
MAT = JR + JMAX + 400000
JP, NE, NL, NN, KK, NV, STR, MT, NB, NW, SU, SW, BAD, STAMP = range(14)
SEL, BSEL, LC, LLO, LHI = [SM + 32 * i for i in range(5)]
(CB, CC, HP, CAP, HM, LB, FC, FH, KEY, GAIN, FS) = [64 + M * i for i in range(11)]
FSZ = FS + 128
COST, BC, WW, HMAX, BLINK, QMAX, LMAX, NX, NS, PT, AB, UNIT, SKIP = range(13)
BIG = 2000000000
GR, GL, NG, FULL = 20, 21, 22, 23
GW = 96
GAPS = SM + 512
TORD = SM + 2048
NEMP = 10
PU = 20
UP = SM + 256
U1 = np.uint64(6364136223846793005)
U2 = np.uint64(1442695040888963407)
U3 = np.uint64(33)

jit = njit(error_model='numpy')


@intrinsic
def ptr(tc, a):
    def cg(ctx, b, sig, args):
        return ctx.make_array(sig.args[0])(ctx, b, args[0]).data
    return types.CPointer(a.dtype)(a), cg


@jit
def rnd(R):
    x = R[0] * U1 + U2
    R[0] = x
    return np.int64(x >> U3)


@jit
def ri(R, n):
    return (rnd(R) * n) >> 31


@jit
def rf(R):
    return (rnd(R) + 0.5) * (1.0 / 2147483648.0)


@jit
def st(I, i, v):
    j = I[JP]
    I[JR + j] = i
    I[JR + j + 1] = I[i]
    I[JP] = j + 2
    I[i] = v


@jit
def undo(I, mark):
    j = np.int64(I[JP])
    while j > mark:
        j -= 2
        I[I[JR + j]] = I[JR + j + 1]
    I[JP] = mark


@jit
def pushe(I, s):
    c = I[NE]
    I[QE + c] = s
    I[NE] = c + 1 - I[FE + s]
    I[FE + s] = 1


@jit
def pushl(I, s):
    c = I[NL]
    I[QL + c] = s
    I[NL] = c + 1 - I[FL + s]
    I[FL + s] = 1


@jit
def clearq(I):
    for i in range(I[NE]):
        I[FE + I[QE + i]] = 0
    for i in range(I[NL]):
        I[FL + I[QL + i]] = 0
    I[NE] = 0
    I[NL] = 0


@jit
def prop(I):
    while I[NE] > 0:
        h = I[NE] - 1
        I[NE] = h
        s = I[QE + h]
        I[FE + s] = 0
        c = I[CNT + s]
        if c == 0:
            continue
        o = np.int64(I[OFF + s])
        e = np.int64(I[WA + s])
        v = o
        while v < o + c:
            p = I[PRV + v]
            e = max(e, I[EE + I[TK + p]] + I[ED + p])
            v += 1
        if e != I[EE + s]:
            if e > I[WB + s] or I[JP] > JMAX:
                clearq(I)
                return False
            st(I, EE + s, e)
            for v2 in range(o, o + c):
                pushe(I, I[NT + v2])
    while I[NL] > 0:
        h = I[NL] - 1
        I[NL] = h
        s = I[QL + h]
        I[FL + s] = 0
        c = I[CNT + s]
        if c == 0:
            continue
        o = np.int64(I[OFF + s])
        e = np.int64(I[WB + s])
        v = o
        while v < o + c:
            e = min(e, I[LL + I[NT + v]] - I[ED + v])
            v += 1
        if e != I[LL + s]:
            if I[JP] > JMAX:
                clearq(I)
                return False
            st(I, LL + s, e)
            for v2 in range(o, o + c):
                pushl(I, I[TK + I[PRV + v2]])
    return True


@jit
def link(I, u, w):
    p = I[TK + u]
    q = I[TK + w]
    st(I, NXT + u, w)
    st(I, PRV + w, u)
    st(I, NT + u, q)
    st(I, ED + u, I[MAT + p * I[STR] + q])
    pushe(I, q)
    pushl(I, p)


@jit
def fuel(I, F, k):
    return F[CB + k] * I[DV + k] + F[CC + k] * I[SV + k]


@jit
def remove(I, F, s):
    o = I[OFF + s]
    T = I[TS + s]
    tot = 0.0
    for v in range(o, o + I[CNT + s]):
        k = I[TUG + v]
        p = I[PRV + v]
        d = I[ED + p] + I[ED + v]
        link(I, p, I[NXT + v])
        if I[NG] < 500:
            I[GAPS + I[NG]] = p
            I[NG] += 1
        d -= I[ED + p]
        st(I, NT + v, I[NN] + 1)
        st(I, DV + k, I[DV + k] - d)
        st(I, SV + k, I[SV + k] - T)
        g = F[CB + k] * d + F[CC + k] * T
        tot += g
        if g < 0 and fuel(I, F, k) > F[CAP + k]:
            I[BAD] = 1
    st(I, CNT + s, 0)
    F[COST] += F[WW] - tot
    return tot


@jit
def insert(I, F, R, s, limit, blink):
    # 1 inserted, 0 no place, -1 state broken (must be undone)
    a = np.int64(I[WA + s])
    b = np.int64(I[WB + s])
    ro = MAT + s * I[STR]
    co = I[MT] + s * I[STR]
    T = I[TS + s]
    H = F[HM + s]
    c = 0
    gr = np.int64(I[GR])
    gran = gr > 0 and I[FULL] == 0 and I[LIM + s] > 2 * gr + 40
    if gran:
        gl = I[GL] + s * (2 * GW)
        for i in range(gr):
            I[LST + i] = I[gl + i]
        for i in range(gr):
            I[LST + gr + i] = I[PRV + I[gl + GW + i]]
        ng = np.int64(I[NG])
        for i in range(ng):
            I[LST + 2 * gr + i] = I[GAPS + i]
        for i in range(2 * gr + ng):
            v = I[LST + i]
            p = I[TK + v]
            q = I[NT + v]
            e = max(a, I[EE + p] + I[co + p])
            l = min(b, I[LL + q] - I[ro + q])
            I[CV + c] = v
            c += np.int64(e <= l)
    if c < I[MM + s]:
        c = 0
        for v in range(I[LIM + s]):
            p = I[TK + v]
            q = I[NT + v]
            e = max(a, I[EE + p] + I[co + p])
            l = min(b, I[LL + q] - I[ro + q])
            I[CV + c] = v
            c += np.int64(e <= l)
    if c < I[MM + s]:
        return 0
    best = limit
    bm = 0
    if I[GG + s] == 1:
        for i in range(c):
            v = I[CV + i]
            k = I[TUG + v]
            x = F[CB + k] * (I[co + I[TK + v]] + I[ro + I[NT + v]] - I[ED + v]) + F[CC + k] * T
            if x < best:
                if F[HP + k] >= H and fuel(I, F, k) + x <= F[CAP + k] and rf(R) >= blink:
                    best = x
                    bm = 1
                    I[BSEL] = v
    else:
        cmin = 1e18
        for i in range(c):
            v = I[CV + i]
            k = I[TUG + v]
            p = I[TK + v]
            q = I[NT + v]
            d1 = I[co + p]
            d2 = I[ro + q]
            x = F[CB + k] * (d1 + d2 - I[ED + v]) + F[CC + k] * T
            F[FC + i] = x
            F[FH + i] = F[HP + k]
            I[CK + i] = k
            I[CE + i] = max(a, I[EE + p] + d1)
            I[CL + i] = min(b, I[LL + q] - d2)
            cmin = min(cmin, x)
        hmax = F[HMAX]
        for m in range(I[MM + s], I[GG + s] + 1):
            if m * cmin >= best:
                break
            z = 0
            hn = H - (m - 1) * hmax
            cn = best - (m - 1) * cmin
            for i in range(c):
                I[LST + z] = i
                z += np.int64((F[FH + i] >= hn) & (F[FC + i] < cn))
            I[LC] = z
            I[LLO] = a
            I[LHI] = b
            F[FS] = 0.0
            F[FS + 32] = 0.0
            d = 0
            steps = 0
            while d >= 0 and steps < 150:
                rem = m - d
                z = np.int64(I[LC + d])
                if z < rem:
                    d -= 1
                    continue
                steps += 1
                base = LST + d * M
                bi = 0
                x = 1e18
                for i in range(z):
                    y = F[FC + I[base + i]]
                    if y < x:
                        x = y
                        bi = i
                if F[FS + d] + rem * x >= best:
                    d -= 1
                    continue
                j = I[base + bi]
                z -= 1
                I[base + bi] = I[base + z]
                I[LC + d] = z
                k = I[CK + j]
                if fuel(I, F, k) + x > F[CAP + k] or rf(R) < blink:
                    continue
                I[SEL + d] = I[CV + j]
                cs = F[FS + d] + x
                if rem == 1:
                    best = cs
                    bm = m
                    for i in range(m):
                        I[BSEL + i] = I[SEL + i]
                    d -= 1
                    continue
                lo = max(I[LLO + d], I[CE + j])
                hi = min(I[LHI + d], I[CL + j])
                hs = F[FS + 32 + d] + F[FH + j]
                hn = H - hs - (rem - 2) * hmax
                cn = best - cs - (rem - 2) * x
                z2 = 0
                for i in range(z):
                    t = I[base + i]
                    I[base + M + z2] = t
                    z2 += np.int64((F[FH + t] >= hn) & (F[FC + t] < cn) & (I[CK + t] != k)
                                   & (I[CE + t] <= hi) & (I[CL + t] >= lo))
                d += 1
                I[LC + d] = z2
                I[LLO + d] = lo
                I[LHI + d] = hi
                F[FS + d] = cs
                F[FS + 32 + d] = hs
    if bm == 0:
        return 0
    o = I[OFF + s]
    for i in range(bm):
        u = I[BSEL + i]
        w = I[NXT + u]
        k = I[TUG + u]
        nv = o + i
        old = I[ED + u]
        link(I, u, nv)
        if I[NG] < 500:
            I[GAPS + I[NG]] = nv
            I[NG] += 1
        link(I, nv, w)
        st(I, TUG + nv, k)
        st(I, DV + k, I[DV + k] + I[ED + u] + I[ED + nv] - old)
        st(I, SV + k, I[SV + k] + T)
        a = max(a, I[EE + I[TK + u]] + I[ED + u])
        b = min(b, I[LL + I[TK + w]] - I[ED + nv])
    st(I, CNT + s, bm)
    st(I, EE + s, a)
    st(I, LL + s, b)
    F[COST] += best - F[WW]
    if prop(I):
        return 1
    return -1


@jit
def hpok(I, F, u, ue, r1, r2):
    if F[HP + r2] >= F[HP + r1]:
        return True
    v = np.int64(u)
    while v != ue:
        v = np.int64(I[NXT + v])
        s = I[TK + v]
        h = F[HP + r2] - F[HP + r1]
        o = I[OFF + s]
        for x in range(o, o + I[CNT + s]):
            k = I[TUG + x]
            h += F[HP + k]
            if k == r2:
                h += 1e9
        if h < F[HM + s]:
            return False
    return True


@jit
def retotal(I, F, k):
    d = np.int64(I[ED + k])
    t = 0
    v = I[NXT + k]
    while v != k:
        if I[TUG + v] != k:
            st(I, TUG + v, k)
        d += I[ED + v]
        t += I[TS + I[TK + v]]
        v = I[NXT + v]
    if d > BIG:
        return False
    old = fuel(I, F, k)
    st(I, DV + k, d)
    st(I, SV + k, t)
    f = fuel(I, F, k)
    F[COST] += f - old
    return f <= F[CAP + k]


@jit
def xapply(I, F, u, ue, w, we):
    # exchange the segments (u, ue] and (w, we]; undoes itself on failure
    r1 = np.int64(I[TUG + u])
    r2 = np.int64(I[TUG + w])
    if not hpok(I, F, u, ue, r1, r2):
        return False
    if not hpok(I, F, w, we, r2, r1):
        return False
    mark = np.int64(I[JP])
    c0 = F[COST]
    a1 = I[NXT + u]
    an = I[NXT + ue]
    b1 = I[NXT + w]
    bn = I[NXT + we]
    if we != w:
        link(I, u, b1)
        link(I, we, an)
    else:
        link(I, u, an)
    if ue != u:
        link(I, w, a1)
        link(I, ue, bn)
    else:
        link(I, w, bn)
    if retotal(I, F, r1) and retotal(I, F, r2):
        if prop(I):
            return True
    clearq(I)
    undo(I, mark)
    F[COST] = c0
    return False


@jit
def gather(I, F, X, u, w, r1, r2):
    # prefixes of the suffix after u (tug r1), moved behind w (tug r2)
    N = I[STR]
    last = np.int64(I[TK + w])
    e = np.int64(I[EE + last])
    nd = 0
    od = np.int64(I[ED + u])
    sv = 0
    v = np.int64(u)
    c = 0
    while True:
        s = np.int64(I[NT + v])
        z = X + 8 * c
        I[z] = v
        I[z + 1] = last
        I[z + 2] = e
        I[z + 3] = nd
        I[z + 4] = od
        I[z + 5] = sv
        I[z + 6] = s
        I[z + 7] = I[LL + s]
        c += 1
        if s == 0 or c > 24:
            break
        v = np.int64(I[NXT + v])
        d = I[MAT + last * N + s]
        e = max(e + d, np.int64(I[WA + s]))
        l = np.int64(I[WB + s])
        if e > l:
            break
        h = F[HP + r2]
        m = I[CNT + s]
        if m > 1:
            o = I[OFF + s]
            for x in range(o, o + m):
                if x != v:
                    k = I[TUG + x]
                    if k == r2:
                        h += F[HP + r1]
                    else:
                        h += F[HP + k]
                        p = I[PRV + x]
                        e = max(e, I[EE + I[TK + p]] + I[ED + p])
                        l = min(l, I[LL + I[NT + x]] - I[ED + x])
        if e > l or h < F[HM + s]:
            break
        nd += d
        od += I[ED + v]
        sv += I[TS + s]
        last = s
    return c


@jit
def xmove(I, F, R, T):
    u = ri(R, I[NV])
    if I[NT + u] > I[NN]:
        return False
    N = I[STR]
    p = I[TK + u]
    r1 = np.int64(I[TUG + u])
    ep = I[EE + p]
    ro = MAT + p * N
    if p > 0 and ri(R, 4) > 0:
        t = I[I[SU] + p * I[SW] + ri(R, ri(R, I[SW]) + 1)]
        if I[CNT + t] == 0 or ep + I[ro + t] > I[LL + t]:
            return False
        w = np.int64(I[PRV + I[OFF + t] + ri(R, I[CNT + t])])
        r2 = np.int64(I[TUG + w])
    else:
        r2 = ri(R, I[KK])
        w = r2
        while I[NT + w] > 0 and ep + I[ro + I[NT + w]] > I[LL + I[NT + w]]:
            w = np.int64(I[NXT + w])
    if r1 == r2:
        return False
    nb = gather(I, F, np.int64(XB), w, u, r2, r1)
    j0 = 1
    if I[NT + w] == 0:
        j0 = 0
    if nb <= j0:
        return False
    na = gather(I, F, np.int64(XA), u, w, r1, r2)
    b1 = F[CB + r1]
    b2 = F[CB + r2]
    dc = F[CC + r1] - F[CC + r2]
    best = 12.0 * T
    bi = -1
    bj = -1
    head = False
    for j in range(j0, nb):
        y = XB + 8 * j
        rb = MAT + I[y + 1] * N
        for i in range(na):
            x = XA + 8 * i
            e1 = I[rb + I[x + 6]]
            e2 = I[MAT + I[x + 1] * N + I[y + 6]]
            if (I[y + 2] + e1 > I[x + 7]) | (I[x + 2] + e2 > I[y + 7]):
                continue
            d1 = I[y + 3] + e1 - I[x + 4]
            d2 = I[x + 3] + e2 - I[y + 4]
            ds = I[y + 5] - I[x + 5]
            dl = b1 * d1 + b2 * d2 + dc * ds
            if dl < best and abs(dl) > 1e-7:
                best = dl
                bi = i
                bj = j
                head = False
            if I[x + 6] == 0 and I[y + 6] == 0:
                dl = (b2 * d1 + b1 * d2 + (b2 - b1) * (I[DV + r1] - I[DV + r2])
                      - dc * (I[SV + r1] - I[SV + r2] + ds))
                if dl < best and abs(dl) > 1e-7:
                    best = dl
                    bi = i
                    bj = j
                    head = True
    if bi < 0:
        return False
    if best > 0 and best > -T * math.log(rf(R)):
        return False
    if head:
        return xapply(I, F, r1, u, r2, w)
    return xapply(I, F, u, np.int64(I[XA + 8 * bi]), w, np.int64(I[XB + 8 * bj]))


@jit
def swapdelta(I, F, r1, r2):
    return ((F[CB + r2] - F[CB + r1]) * (I[DV + r1] - I[DV + r2])
            + (F[CC + r2] - F[CC + r1]) * (I[SV + r1] - I[SV + r2]))


@jit
def smove(I, F, R, T):
    r1 = ri(R, I[KK])
    r2 = ri(R, I[KK])
    dl = swapdelta(I, F, r1, r2)
    if dl == 0.0 or dl > 8 * T:
        return False
    if dl > 0 and dl > -T * math.log(rf(R)):
        return False
    return xapply(I, F, r1, np.int64(I[PRV + r1]), r2, np.int64(I[PRV + r2]))


@jit
def midswap(I, F, R, nr, seed):
    # exchange tails, heads or whole routes while the solution is ruined
    i = ri(R, nr)
    r1 = np.int64(I[RT + i])
    if nr > 1 and ri(R, 4) > 0:
        j = ri(R, nr - 1)
        if j >= i:
            j += 1
        r2 = np.int64(I[RT + j])
    else:
        r2 = ri(R, I[KK])
    if r1 == r2:
        return False
    tol = F[UNIT] * 1.5 * rf(R)
    if ri(R, 5) == 0:
        if swapdelta(I, F, r1, r2) > 0.5 * tol:
            return False
        return xapply(I, F, r1, np.int64(I[PRV + r1]), r2, np.int64(I[PRV + r2]))
    tc = I[WA + seed] + I[WB + seed]
    u = r1
    da = 0
    sa = 0
    while I[NT + u] > 0 and I[EE + I[NT + u]] + I[LL + I[NT + u]] < tc:
        da += I[ED + u]
        sa += I[TS + I[NT + u]]
        u = np.int64(I[NXT + u])
    w = r2
    db = 0
    sb = 0
    while I[NT + w] > 0 and I[EE + I[NT + w]] + I[LL + I[NT + w]] < tc:
        db += I[ED + w]
        sb += I[TS + I[NT + w]]
        w = np.int64(I[NXT + w])
    e1 = I[MAT + I[TK + u] * I[STR] + I[NT + w]]
    e2 = I[MAT + I[TK + w] * I[STR] + I[NT + u]]
    if I[EE + I[TK + u]] + e1 > I[LL + I[NT + w]] or I[EE + I[TK + w]] + e2 > I[LL + I[NT + u]]:
        return False
    d1 = da + e1 + I[DV + r2] - db - I[ED + w]
    d2 = db + e2 + I[DV + r1] - da - I[ED + u]
    s1 = sa + I[SV + r2] - sb
    s2 = sb + I[SV + r1] - sa
    old = fuel(I, F, r1) + fuel(I, F, r2)
    x = F[CB + r1] * d1 + F[CC + r1] * s1 + F[CB + r2] * d2 + F[CC + r2] * s2 - old
    y = F[CB + r2] * d1 + F[CC + r2] * s1 + F[CB + r1] * d2 + F[CC + r1] * s2 - old
    if abs(x) < 1e-7:
        x = 1e18
    if abs(y) < 1e-7:
        y = 1e18
    if min(x, y) > tol:
        return False
    if x <= y:
        return xapply(I, F, u, np.int64(I[PRV + r1]), w, np.int64(I[PRV + r2]))
    return xapply(I, F, r1, u, r2, w)


@jit
def upgrade(I, F, R, s, c):
    # s has just been removed from c routes: put fewer of them on stronger tugs
    o = I[OFF + s]
    for i in range(c):
        j = ri(R, i + 1)
        I[UP + i] = I[UP + j]
        I[UP + j] = I[TUG + o + i]
    h = F[HM + s]
    m = c - 1
    noise = F[UNIT] * 0.6 * rf(R)
    for i in range(m):
        r = np.int64(I[UP + i])
        need = h / (m - i)
        if F[HP + r] < need:
            best = 1e18
            bk = -1
            for k in range(I[KK]):
                if F[HP + k] < need:
                    continue
                x = swapdelta(I, F, r, np.int64(k)) + noise * rf(R)
                if x < best:
                    ok = True
                    for j in range(i):
                        if I[UP + j] == k:
                            ok = False
                    if ok and hpok(I, F, np.int64(k), np.int64(I[PRV + k]), np.int64(k), r):
                        best = x
                        bk = k
            if bk < 0:
                return False
            if not xapply(I, F, r, np.int64(I[PRV + r]), bk, np.int64(I[PRV + bk])):
                return False
            for j in range(i + 1, c):
                if I[UP + j] == bk:
                    I[UP + j] = r
            I[UP + i] = bk
        h -= F[HP + I[UP + i]]
    return True


@jit
def rr(I, F, R, T):
    n = I[NN]
    W = F[WW]
    c0 = F[COST]
    thr = c0 - T * math.log(rf(R))
    seed = 1 + ri(R, n)
    if ri(R, 4) == 0:
        for _ in range(6):
            if I[CNT + seed] == 0:
                break
            seed = 1 + ri(R, n)
    up = 0
    if rf(R) < F[PU]:
        for _ in range(4):
            s2 = 1 + ri(R, n)
            if I[CNT + s2] > I[MM + s2]:
                seed = s2
                up = np.int64(I[CNT + s2])
                break
    I[STAMP] += 1
    stamp = I[STAMP]
    I[BAD] = 0
    q = 2 + ri(R, np.int64(F[QMAX]) - 1)
    lmax = 1 + ri(R, np.int64(F[LMAX]))
    if up > 0 and ri(R, 2) == 0:
        q = 1 + ri(R, 3)
        lmax = 1 + ri(R, 2)
    nw = I[NW]
    base = I[NB] + (2 * seed + ri(R, 2)) * nw
    K = I[KK]
    m = 0
    nr = 0
    nu = 0
    rest = 0.0
    useu = ri(R, 2) == 0
    sun = I[CNT + seed] == 0
    I[NG] = NEMP
    I[FULL] = 0
    if sun or ri(R, 25) == 0:
        I[FULL] = 1
    skip = F[SKIP] * 2.0 * rf(R)
    for z in range(nw):
        if m - nu >= q:
            break
        s = np.int64(I[base + z])
        if I[MARK + K + s] == stamp:
            continue
        if z > 0 and rf(R) < skip:
            continue
        if I[CNT + s] == 0:
            if z == 0 or (useu and nu < 3):
                I[MARK + K + s] = stamp
                I[REM + m] = s
                g = max(0.0, W - F[LB + s])
                F[GAIN + s] = g
                rest += g
                m += 1
                nu += 1
            continue
        v = I[OFF + s] + ri(R, I[CNT + s])
        k = I[TUG + v]
        if I[MARK + k] == stamp:
            continue
        I[MARK + k] = stamp
        I[RT + nr] = k
        nr += 1
        ln = 1 + ri(R, lmax)
        if z == 0 and ri(R, 25) == 0:
            ln = 10
        lo = v
        hi = v
        cnt = 1
        while cnt < ln:
            cp = I[PRV + lo] >= K
            cq = I[NXT + hi] >= K
            if cp and ((not cq) or ri(R, 2) == 0):
                lo = np.int64(I[PRV + lo])
            elif cq:
                hi = np.int64(I[NXT + hi])
            else:
                break
            cnt += 1
        for _ in range(cnt):
            t = np.int64(I[TK + lo])
            lo = np.int64(I[NXT + lo])
            sav = remove(I, F, t)
            I[MARK + K + t] = stamp
            I[REM + m] = t
            m += 1
            g = max(0.0, W - F[LB + t] - F[AB] * max(0.0, sav - F[LB + t]))
            if up > 0:
                I[FULL] = 1
            F[GAIN + t] = g
            rest += g
    ok = prop(I)
    if ok and up > 0:
        ok = upgrade(I, F, R, seed, up)
        sun = True
    if ok and I[BAD] == 0:
        if up == 0 and nr > 0 and rf(R) < F[PT]:
            for _ in range(3):
                if midswap(I, F, R, nr, seed):
                    break
        mode = ri(R, 11)
        for i in range(m):
            t = np.int64(I[REM + i])
            if mode < 3:
                key = rf(R)
            elif mode < 6:
                key = rf(R) - I[MM + t]
            elif mode < 8:
                key = I[WA + t] + rf(R) * 2.0 * I[TS + t]
            elif mode < 10:
                key = -(I[WA + t] + rf(R) * 2.0 * I[TS + t])
            else:
                key = -1.0 * I[MAT + t] * I[MM + t]
            if sun and t == seed and ri(R, 3) > 0:
                key = -1e18
            j = i
            while j > 0 and F[KEY + j - 1] > key:
                F[KEY + j] = F[KEY + j - 1]
                I[REM + j] = I[REM + j - 1]
                j -= 1
            F[KEY + j] = key
            I[REM + j] = t
        cap = W
        if ri(R, 2) == 0:
            cap = 2.0 * W
        blink = F[BLINK] * 2.0 * rf(R)
        for i in range(m):
            t = np.int64(I[REM + i])
            rest -= F[GAIN + t]
            r = insert(I, F, R, t, min(cap, thr - F[COST] + W + rest), blink)
            if r < 0 or (r == 0 and F[COST] - rest > thr):
                ok = False
                break
        if ok and F[COST] <= thr:
            return True
    undo(I, np.int64(0))
    F[COST] = c0
    return False


@jit
def keep(I, F):
    I[JP] = 0
    if F[COST] < F[BC] - 1e-5:
        F[BC] = F[COST]
        for v in range(I[NV]):
            I[BEST + v] = I[NXT + v]


@jit
def run(Ia, Fa, Ra, its, T):
    I = ptr(Ia)
    F = ptr(Fa)
    R = ptr(Ra)
    nx = np.int64(F[NX])
    ns = np.int64(F[NS])
    tot = 0.0
    I[JP] = 0
    for it in range(its):
        if I[GR] > 0 and (it & 31) == 0:
            c = 0
            for i in range(I[KK]):
                k = I[TORD + i]
                if I[NT + k] == 0 and (c < 4 or ri(R, 4) == 0):
                    I[GAPS + c] = k
                    c += 1
                    if c == NEMP:
                        break
        if rr(I, F, R, T):
            keep(I, F)
        for _ in range(nx):
            if xmove(I, F, R, T):
                keep(I, F)
        for _ in range(ns):
            if smove(I, F, R, T):
                keep(I, F)
        tot += F[COST]
    return tot / its


@jit
def load(Ia, Fa, sol):
    I = ptr(Ia)
    F = ptr(Fa)
    n = I[NN]
    K = I[KK]
    for s in range(1, n + 1):
        I[CNT + s] = 0
        I[EE + s] = I[WA + s]
        I[LL + s] = I[WB + s]
    for v in range(I[NV]):
        I[NT + v] = n + 1
    for s in range(1, n + 1):
        pushe(I, n + 1 - s)
        pushl(I, s)
    F[COST] = 0.0
    for k in range(K):
        I[JP] = 0
        u = np.int64(k)
        I[TUG + k] = k
        I[DV + k] = 0
        I[SV + k] = 0
        while True:
            w = np.int64(sol[u])
            link(I, u, w)
            if w == k:
                break
            I[CNT + I[TK + w]] += 1
            u = w
        retotal(I, F, np.int64(k))
    for s in range(1, n + 1):
        if I[CNT + s] == 0:
            F[COST] += F[WW]
    prop(I)
    I[JP] = 0


@jit
def construct(Ia, Fa, Ra, order):
    I = ptr(Ia)
    F = ptr(Fa)
    R = ptr(Ra)
    I[FULL] = 1
    for s in order:
        c0 = F[COST]
        I[JP] = 0
        if insert(I, F, R, s, 1.3 * F[WW], 0.0) < 0:
            undo(I, np.int64(0))
            F[COST] = c0
    keep(I, F)


def parse(tm, n):
    t = np.zeros((n + 1, n + 1))
    if n > 2 and len(tm) == n * n + n:
        keys = list(tm)
        ok = True
        for z in np.random.randint(0, n * (n - 1), 60).tolist() + [0, n * (n - 1) - 1]:
            i, j = divmod(z, n - 1)
            if j >= i:
                j += 1
            if keys[n + z] != "%d_%d" % (i + 1, j + 1):
                ok = False
                break
        if ok:
            v = np.fromiter(tm.values(), np.float64, len(tm))
            sub = np.zeros((n, n))
            sub[~np.eye(n, dtype=bool)] = v[n:n * n]
            t[1:, 1:] = sub
            for j in range(1, n + 1):
                t[0, j] = tm["0_%d" % j]
                t[j, 0] = tm["%d_%d" % (j, n + 1)]
            return t
    names = [str(j) for j in range(n + 1)]
    names[0] = str(n + 1)
    g = tm.get
    for i in range(n + 1):
        p = "%d_" % i
        t[i] = [g(p + x, 0.0) for x in names]
    return t


class Solver:
    def __init__(self, ins, t):
        self.n0 = n0 = ins['num_tasks']
        self.K = K = ins['num_tugboats']

        def ar(key):
            return np.array(ins[key], dtype=np.float64)

        def ar0(key):
            return np.concatenate(([0.0], ar(key)))
        hp = ar('tugboat_horsepower')
        A = hp * ar('tugboat_alpha')
        B = hp * ar('tugboat_beta')
        hor = float(ins['planning_horizon'])
        T = ar0('task_service_time')
        a = np.maximum(ar0('task_time_window_lower'), 0)
        b = np.minimum(ar0('task_time_window_upper'), hor - T)
        H = ar0('task_min_horsepower') - 5e-7
        G = np.minimum(ar0('task_max_tugs'), min(K, MAXG)).astype(np.int64)
        cum = np.cumsum(np.sort(hp)[::-1])
        mm = np.searchsorted(cum, H) + 1
        self.sc = sc = 10.0 ** math.floor(math.log10(4e8 / max(hor, float((t.max(1) + T).max()), 1.0)))
        D = np.ceil((t + T[:, None]) * sc - 1e-3).astype(np.int32)
        ai = np.ceil(a * sc - 1e-3).astype(np.int64)
        bi = np.floor(b * sc + 1e-3).astype(np.int64)
        e = np.maximum(ai, D[0])
        for _ in range(6):
            good = (e <= bi) & (mm <= G)
            good[0] = True
            e2 = np.maximum(ai, (D[good] + e[good][:, None]).min(0))
            e2 = np.minimum(e, e2)
            if (e2 == e).all():
                break
            e = e2
        good = (e <= bi) & (mm <= G)
        good[0] = False
        ids = np.nonzero(good)[0]
        ids = ids[np.argsort(e[ids] + T[ids] * sc, kind='stable')]
        self.n = n = len(ids)
        if n == 0:
            return
        self.ids = ids = np.concatenate(([0], ids))
        D = D[np.ix_(ids, ids)]
        t = t[np.ix_(ids, ids)].astype(np.float32)
        ai = e[ids]
        bi = bi[ids]
        T = T[ids]
        H = H[ids]
        G = G[ids]
        mm = mm[ids]
        G = np.minimum(G, np.searchsorted(np.cumsum(np.sort(hp)), H) + 1)
        np.fill_diagonal(D, 1000000000)
        D[0, 0] = 0
        N = n + 2
        nw = min(n, 64)
        sw = min(n, int(10 + n ** 0.5))
        mt = MAT + N * N
        nb = mt + N * N
        su = nb + 2 * N * nw
        gl = su + N * sw + 16
        self.I = I = np.zeros(gl + N * 2 * GW, np.int32)
        self.F = F = np.zeros(FSZ)
        self.R = np.array([np.random.randint(1, 2 ** 31 - 1)], np.uint64)
        I[MAT:mt].reshape(N, N)[:n + 1, :n + 1] = D
        I[mt:nb].reshape(N, N)[:n + 1, :n + 1] = D.T
        G[0] = K
        end = np.cumsum(G)
        self.nv = nv = int(end[-1])

        def put(X, o, v):
            X[o:o + len(v)] = v
        put(I, OFF, end - G)
        put(I, TK, np.repeat(np.arange(n + 1), G))
        put(I, WA, ai)
        put(I, WB, bi)
        put(I, TS, np.round(T * sc))
        put(I, GG, G)
        put(I, MM, mm)
        can = (D + ai[:, None]) <= bi[None, :]
        can[0] = True
        put(I, LIM, end[n - np.argmax(can[::-1], axis=0)])
        I[LL] = BIG
        I[LL + n + 1] = -BIG
        I[FE] = 1
        I[FL] = 1
        for k, v in ((NN, n), (KK, K), (NV, nv), (STR, N), (MT, mt), (NB, nb), (NW, nw), (SU, su), (SW, sw)):
            I[k] = v

        def top(X, w):
            if w < X.shape[1]:
                p = np.argpartition(X, w - 1, axis=1)[:, :w]
                return np.take_along_axis(p, np.argsort(np.take_along_axis(X, p, 1), axis=1), 1)
            return np.argsort(X, axis=1)
        mid = ((ai + bi)[1:] / (2 * sc)).astype(np.float32)
        tt = t[1:, 1:]
        dt = np.abs(mid[:, None] - mid[None, :])
        sym = (tt + tt.T) * 0.5
        nbv = I[nb:su].reshape(N, 2, nw)
        for z, wt in enumerate((0.2, 0.6)):
            X = sym + wt * dt
            np.fill_diagonal(X, -1)
            nbv[1:n + 1, z] = top(X, nw) + 1
        gap = mid[None, :] - mid[:, None] - D[1:, 1:] / sc
        X = tt + 0.25 * np.abs(gap) + 1e4 * (~can[1:, 1:])
        I[su:su + N * sw].reshape(N, sw)[1:n + 1] = top(X, sw) + 1
        if n > 750:
            I[GL] = gl
            glv = I[gl:].reshape(N, 2, GW)
            X = X.astype(np.float32)
            tk = I[TK + K:TK + nv] - 1
            glv[1:n + 1, 0] = top(np.take(np.ascontiguousarray(X.T), tk, axis=1), GW) + K
            glv[1:n + 1, 1] = top(np.take(X, tk, axis=1), GW) + K
            put(I, TORD, np.argsort(A + B))
        put(F, CB, B / sc)
        put(F, CC, (A - B) / sc)
        put(F, HP, hp)
        put(F, CAP, ar('tugboat_fuel_capacity') + 1e-7)
        put(F, HM, H)
        put(F, LB, np.cumsum(np.sort(A))[mm - 1] * T)
        F[WW] = ins['penalty_weight']
        F[HMAX] = hp.max()
        F[UNIT] = max(float(B.mean()), 1e-6)
        self.u = F[UNIT] / 370.0
        self.empty = np.arange(nv, dtype=np.int32)
        self.its = 0
        self.curfee = 0
        self.rate = 2e7 / (n + 100)
        self.params()
        self.reset()

    def params(self, blink=0.04, q=11, l=5, nx=None, ns=None, pt=0.6, ab=0.15, skip=0.2, pu=0.3, fee=0.0):
        self.fee = fee
        self.I[GR] = 32 if self.n > 750 else 0
        self.F[PU] = pu
        if nx is None:
            nx = min(60, 6 + self.n // 14)
        if ns is None:
            ns = min(40, 2 + self.K // 8)
        F = self.F
        F[BLINK] = blink
        F[QMAX] = q
        F[LMAX] = l
        F[NX] = nx
        F[NS] = ns
        F[PT] = pt
        F[AB] = ab
        F[SKIP] = skip

    def reset(self):
        load(self.I, self.F, self.empty)
        self.F[BC] = self.F[COST]
        self.I[BEST:BEST + self.nv] = self.empty
        self.fresh()

    def fresh(self):
        load(self.I, self.F, self.empty)
        n = self.n
        key = np.arange(n) + np.random.rand(n) * n * 0.2
        construct(self.I, self.F, self.R, (np.argsort(key) + 1).astype(np.int64))

    def cur(self):
        return self.I[NXT:NXT + self.nv].copy()

    def best(self):
        return self.I[BEST:BEST + self.nv].copy()

    def step(self, dur, T):
        its = max(3, int(self.rate * dur))
        t0 = time.perf_counter()
        r = run(self.I, self.F, self.R, its, float(T * self.u))
        el = max(time.perf_counter() - t0, 1e-6)
        self.rate = 0.6 * self.rate + 0.4 * its / el
        self.its += its
        return r

    def setfee(self, fee):
        x = int(min(fee / 370.0 * self.sc, 2e8))
        if x != self.curfee:
            N = self.n + 2
            self.I[MAT + N:MAT + N * (N - 1):N] += x - self.curfee
            self.curfee = x
            load(self.I, self.F, self.cur())

    def anneal(self, dur, T0, T1, P=1):
        pc = time.perf_counter
        t0 = pc()
        main = dur * 0.97
        pop = [self.cur()]
        for _ in range(P - 1):
            self.fresh()
            pop.append(self.cur())
        while True:
            f = (pc() - t0) / main
            if f >= 1:
                break
            T = T0 * (T1 / T0) ** f
            self.setfee(self.fee * max(0, 8 - int(f * 14)) / 8.0)
            if len(pop) == 1:
                self.step(min(0.01, max(dur / 100, 1e-4)), T)
                continue
            res = []
            d = min(main / 50, main * (1 - f)) / len(pop)
            for s in pop:
                load(self.I, self.F, s)
                res.append((self.step(d, T), self.cur()))
            res.sort(key=lambda x: x[0])
            pop = [x[1] for x in res]
            if f > 0.1:
                k = max(1, len(pop) // 7)
                if len(pop) >= 7 or np.random.rand() < len(pop) / 7:
                    pop[-k:] = pop[:k]
            want = max(1, int(round(P * min(1.0, (1 - f) * 2.5))))
            pop = pop[:want]
            if len(pop) == 1:
                load(self.I, self.F, pop[0])
        self.setfee(0.0)
        load(self.I, self.F, self.best())
        for T in (T1 * 0.6, T1 * 0.3, T1 * 0.05):
            self.step(dur * 0.008, T)

    def answer(self):
        n0 = self.n0
        routes = [[] for _ in range(self.K)]
        tugs = {s: [] for s in range(1, n0 + 1)}
        times = {s: 0.0 for s in range(1, n0 + 1)}
        if self.n:
            I = self.I
            load(I, self.F, self.best())
            for k in range(self.K):
                v = int(I[NXT + k])
                while v != k:
                    s = int(I[TK + v])
                    o = int(self.ids[s])
                    routes[k].append(o)
                    tugs[o].append(k)
                    times[o] = float(I[EE + s]) / self.sc
                    v = int(I[NXT + v])
        return {'routes': routes, 'task_tugboats': tugs, 'task_start_times': times}


def synth(n, K, side, seed):
    r = np.random.RandomState(seed)
    p = r.rand(n + 1, 2) * side
    q = p + (r.rand(n + 1, 2) - 0.5) * 1.2
    p[0] = q[0] = side / 2
    t = np.round(np.sqrt(((q[:, None] - p[None]) ** 2).sum(2)), 4)
    g = r.choice([1, 2, 3], n, p=[0.68, 0.22, 0.1])
    a = np.round(0.5 + np.arange(n) * 22.0 / n, 2)
    T = np.round(r.uniform(0.8, 1.6, n), 2)
    u = r.rand(n)
    ins = dict(num_tasks=n, num_tugboats=K, task_max_tugs=g,
               task_min_horsepower=np.where(g == 1, 3000 + 1500 * u, np.where(g == 2, 6000 + 3000 * u, 9000 + 4000 * u)),
               task_time_window_lower=a, task_time_window_upper=np.minimum(a + 2.5, 23.5 - T),
               task_service_time=T, tugboat_horsepower=r.uniform(4500, 6000, K),
               tugboat_fuel_capacity=[21600] * K, tugboat_alpha=r.uniform(0.15, 0.18, K),
               tugboat_beta=r.uniform(0.06, 0.08, K), planning_horizon=24.0, penalty_weight=10000.0)
    return ins, t


def warmup():
    S = Solver(*synth(20, 8, 4.0, 1))
    S.anneal(0.02, 300, 10, 3)
    S.answer()


def experiment(deadline, ins):
    S = Solver(*synth(300, 120, 6.0, 5))
    cfg = [({}, 300, 22, 1), ({}, 600, 15, 1), ({'fee': 400}, 250, 14, 1), ({'fee': 1200}, 250, 14, 1),
           ({'pu': 0.9}, 300, 14, 1), ({'nx': 8, 'ns': 10}, 300, 14, 1),
           ({'blink': 0.1, 'ab': 0.35}, 300, 14, 1)]
    d = (deadline - time.perf_counter()) / len(cfg)
    for kw, a, b, P in cfg:
        S.params(**kw)
        S.reset()
        S.its = 0
        S.anneal(d, a, b, P)
        cn = S.I[CNT + 1:CNT + S.n + 1]
        print(kw, a, b, P, round(S.F[BC]), S.its, int((cn == 0).sum()),
              int((cn > S.I[MM + 1:MM + S.n + 1]).sum()), int((S.I[NT:NT + S.K] > 0).sum()))


def solve(instance, tools, time_limit_s):
    pc = time.perf_counter
    t0 = pc()
    n = instance['num_tasks']
    S = Solver(instance, parse(instance['time_matrix'], n))
    if S.n == 0:
        return S.answer()
    deadline = t0 + time_limit_s * 0.975 - 0.04 - n * 5e-5
    if n <= 26:
        bc = 1e30
        bs = None
        S.params(ab=0.0, blink=0.17, q=15, pt=0.7)
        for c in range(max(3, n - 11) if n < 23 else 20):
            S.reset()
            S.anneal(0.005 * (n / 25.0) ** 2, (200, 500, 1500)[c % 3], 20, 1)
            if S.F[BC] < bc:
                bc = float(S.F[BC])
                bs = S.best()
        S.I[BEST:BEST + S.nv] = bs
        S.F[BC] = bc
    else:
        end = min(deadline, pc() + 2.1 * (time_limit_s / 5.0) ** 0.6 * (n / 100.0) ** 1.6)
        cycles = max(1, int(round((66.0 / n) ** 2)))
        P = max(1, min(8, int(75000 / n ** 2)))
        T0 = 600 if n <= 150 else (400 if n <= 600 else 220)
        if n <= 60:
            S.params(blink=0.1, q=13, ab=0.05, pu=0.4)
        else:
            S.params(blink=0.04, q=12 if n <= 200 else 11, pu=0.5)
        bc = 1e30
        bs = None
        for c in range(cycles):
            if c:
                S.reset()
            S.anneal(max(1e-3, (end - pc()) / (cycles - c)), T0, 18 if n <= 120 else 12, P)
            if S.F[BC] < bc:
                bc = float(S.F[BC])
                bs = S.best()
        S.I[BEST:BEST + S.nv] = bs
    ans = S.answer()
    if EXPERIMENT:
        tools['submit'](ans)
        experiment(deadline - 0.15, instance)
    return ans
