# Exported by evoheur: candidate 8, ok.
# Made by create.
# From the run 1: model-written (claude).
# Problem quay, --tools fast.
# Training score 0.58869 at 2 s.

import time
import math
import traceback
import numpy as np
from numba import njit

try:
    @njit(_nrt=False)
    def _probe(a):
        return a[0]
    _probe(np.zeros(1))
    hot = njit(_nrt=False, error_model='numpy')
except Exception:
    hot = njit(error_model='numpy')

BIG = 30000
JM = 14
OQ = 9
OC = 19
OF = 29
WMAX = 10000
MMAX = 26000
RMAX = 40000
# VI: 0 arrival 1 ready 2 length 3 pref 4 due 5 cmin 6 cmax 7 modes 8 type
# IP: 0 n 1 Q 2 C 3 tugs 4 H 5 buffer 6 invariant 7 HM 8 cmin 9 BMAX 10 Lmax
# FP: 0 port 1 delay 2 dev 3 tug 4 crane 5 pen 6 capE 7 beta 8 mu 9 inherit
# slot: 0 v 1 c 2 f 3 exit 4 headQ 5 tailQ 6 headC 7 tailC 8 len, matrices, table
# header: 0 count 1 T 2 Teff 3 base 4 mask 5 set 6 class 7 tugrow 8 flag
#         9 tugsig 10 next 11 candidate 12 alive
# floats: 0 g 1 chain deviation 2 score 3 crowd penalty 4 bonus


@hot
def mix(x):
    x = (x ^ (x >> 31)) * 0x3C79AC492BA7B653
    x = (x ^ (x >> 29)) * 0x1C69B3F74AC4AE35
    return x ^ (x >> 32)


@hot
def exit_table(VI, MD, IP, FP, pen, XI):
    H = IP[4]
    for j in range(IP[0]):
        for t in range(XI.shape[1]):
            best = 1e18
            for m in range(VI[j, 7]):
                h = MD[j, m, 1]
                e = t + h
                v = (FP[0] * h + FP[3] * MD[j, m, 0] * h + FP[1] * max(0, e - VI[j, 4])
                     + pen * max(0, e - H + 1))
                if v < best:
                    best = v
            XI[j, t] = best


@njit(error_model='numpy')
def prices(VI, PT, EC, XI, IP, FP, cap, lam0, iters, s0, s1):
    n = IP[0]
    HM = IP[7]
    BMAX = IP[9]
    TT = lam0.shape[0]
    lam = lam0.copy()
    Lam = np.zeros(TT + 1)
    use = np.zeros(TT + 1)
    g1 = np.zeros(TT)
    g2 = np.zeros(TT)
    avg = np.zeros(TT)
    prev = np.zeros(n, np.int64)
    cnt = 0
    pt = FP[0]
    dl = FP[1]
    for it in range(iters):
        step = s0 * (s1 / s0) ** (it / iters)
        acc = 0.0
        for t in range(TT):
            acc += lam[t]
            Lam[t + 1] = acc
            use[t] = 0.0
        for j in range(n):
            arr = VI[j, 0]
            lo = VI[j, 1]
            hi = BMAX
            if it % 6 != 0:
                lo = max(lo, prev[j] - 12)
                hi = min(hi, prev[j] + 12)
            best = 1e18
            bb = lo
            bc = VI[j, 5]
            for c in range(VI[j, 6], VI[j, 5] - 1, -1):
                p = PT[j, c]
                if p == 0:
                    continue
                k0 = pt * p + FP[4] * c * p
                for b in range(lo, hi + 1):
                    w = b - arr
                    v = k0 + (pt + dl) * w + EC[j, min(w, HM)] + XI[j, b + p]
                    if v >= best and w >= HM:
                        break
                    v += c * (Lam[b + p] - Lam[b])
                    if v < best:
                        best = v
                        bb = b
                        bc = c
            prev[j] = bb
            use[bb] += bc
            use[bb + PT[j, bc]] -= bc
        acc = 0.0
        a1 = 0.0
        a2 = 0.0
        for t in range(TT):
            acc += use[t]
            g = acc - cap
            if g < 0.0 and lam[t] <= 0.0:
                g = 0.0
            a1 = 0.5 * a1 + 0.5 * g + 1e-12
            a2 = 0.95 * a2 + 0.05 * g
            g1[t] = a1
            g2[t] = a2
        a1 = 0.0
        a2 = 0.0
        for t in range(TT - 1, -1, -1):
            a1 = 0.5 * a1 + 0.5 * g1[t]
            a2 = 0.95 * a2 + 0.05 * g2[t]
            v = lam[t] + step * (a1 + 1.5 * a2)
            lam[t] = v if v > 1e-3 else 0.0
        if it * 4 >= iters * 3:
            cnt += 1
            for t in range(TT):
                avg[t] += lam[t]
    for t in range(TT):
        avg[t] /= cnt
    return avg


@hot
def vtable(VI, PT, EC, XI, IP, FP, Lam, dV, V0, tmp):
    HM = IP[7]
    BMAX = IP[9]
    for j in range(IP[0]):
        arr = VI[j, 0]
        best = 1e18
        for b in range(BMAX, VI[j, 1] - 1, -1):
            w = b - arr
            k0 = (FP[0] + FP[1]) * w + EC[j, min(w, HM)]
            for c in range(VI[j, 5], VI[j, 6] + 1):
                p = PT[j, c]
                if p > 0:
                    v = k0 + FP[0] * p + FP[4] * c * p + XI[j, b + p] + c * (Lam[b + p] - Lam[b])
                    if v < best:
                        best = v
            tmp[b] = best
        V0[j] = best
        for t in range(VI[j, 1], dV.shape[0]):
            dV[t, j] = tmp[min(t, BMAX)] - best


@hot
def jobcost(code, t0, s, m, VI, MD, EC, XI, IP, FP):
    v = code >> 1
    k = MD[v, m, 0]
    h = MD[v, m, 1]
    if (code & 1) == 0:
        return FP[3] * k * h - FP[1] * h - EC[v, min(t0 - VI[v, 0], IP[7])]
    e = s + h
    return (FP[1] * (s - t0 + max(0, e - VI[v, 4])) + FP[0] * (e - t0) + FP[3] * k * h
            + FP[5] * max(0, e - IP[4] + 1) - XI[v, t0])


@hot
def prep(SA, p, na, T, b, PA, row, JS, MD, HM):
    th = b - HM
    for i in range(na):
        f = np.int64(SA[p, i, 2])
        if f >= T and f < th:
            th = f
    fl = max(np.int64(PA[row, 1]), th - HM)
    nj = 1
    hk = 0
    for kind in range(2):
        for q in range(np.int64(PA[row, 0])):
            o = 3 + 5 * q
            code = np.int64(PA[row, o])
            if (code & 1) != kind:
                continue
            s = np.int64(PA[row, o + 2])
            m = np.int64(PA[row, o + 3])
            e = s + MD[code >> 1, m, 1]
            if e <= th:
                if e > fl:
                    fl = e
            else:
                t0 = np.int64(PA[row, o + 1])
                lim = np.int64(PA[row, o + 4])
                JS[nj, 0] = code
                JS[nj, 1] = t0
                JS[nj, 2] = s
                JS[nj, 3] = m
                JS[nj, 4] = lim
                nj += 1
                hk += mix((((lim * 8192 + code) * 32768 + t0) * 32768 + s + 1) * 16 + m)
    for i in range(na):
        f = np.int64(SA[p, i, 2])
        if f >= T and f < b:
            code = 2 * np.int64(SA[p, i, 0]) + 1
            JS[nj, 0] = code
            JS[nj, 1] = f
            JS[nj, 2] = -1
            JS[nj, 3] = 0
            JS[nj, 4] = BIG
            nj += 1
            hk += mix(((code * 32768 + f) * 32768) * 16 + 15)
    hk += mix((fl * 32768 + b) * 16 + 14)
    return nj, fl, hk


@hot
def tugsolve(JS, nj, fl, j, b, var, VI, MD, EC, XI, IP, FP, WK, WF, prof, PB, row):
    buf = IP[5]
    NT = IP[3]
    dmax = 3 * IP[7]
    rate = FP[0] + FP[1]
    i0 = 1
    if j >= 0:
        i0 = 0
        JS[0, 0] = 2 * j
        JS[0, 1] = b
        JS[0, 2] = -1
        JS[0, 3] = 0
        JS[0, 4] = 0
    cur = 0.0
    for i in range(i0, nj):
        ex = JS[i, 1]
        if JS[i, 2] >= 0:
            ex = JS[i, 2]
            cur += jobcost(JS[i, 0], JS[i, 1], JS[i, 2], JS[i, 3], VI, MD, EC, XI, IP, FP)
        lim = JS[i, 4]
        if var == 1 and lim == BIG and ex + buf <= b:
            lim = b - buf
        WK[i, 2] = lim
    best = 1e9
    i = i0
    WK[i, 0] = 0
    WK[i, 1] = -1
    WF[i] = 0.0
    nodes = 0
    while i >= i0:
        nodes += 1
        code = JS[i, 0]
        v = code >> 1
        kind = code & 1
        t0 = JS[i, 1]
        d = WK[i, 0]
        m = WK[i, 1] + 1
        if m >= VI[v, 7]:
            m = 0
            d += 1
        stop = nodes > 1500 or best <= cur + 1e-9 or WF[i] + d * rate >= best
        if d > 0 and (kind == 0 or d > dmax or t0 + d > WK[i, 2]):
            stop = True
        if stop:
            i -= 1
            if i >= i0:
                v = JS[i, 0] >> 1
                m = WK[i, 1]
                k = MD[v, m, 0]
                for t in range(WK[i, 3], WK[i, 3] + MD[v, m, 1]):
                    prof[t] -= k
            continue
        WK[i, 0] = d
        WK[i, 1] = m
        k = MD[v, m, 0]
        h = MD[v, m, 1]
        s = t0 + d
        if kind == 0:
            s = t0 - h
            if s < VI[v, 0]:
                continue
        if s < fl and not (s == JS[i, 2] and m == JS[i, 3]):
            continue
        ok = True
        for t in range(s, s + h):
            if prof[t] + k > NT:
                ok = False
                break
        if not ok:
            continue
        cst = WF[i] + jobcost(code, t0, s, m, VI, MD, EC, XI, IP, FP)
        if cst >= best:
            continue
        WK[i, 3] = s
        if i == nj - 1:
            best = cst
            for u in range(i0, nj):
                WK[u, 4] = WK[u, 3]
                WK[u, 5] = WK[u, 1]
            continue
        for t in range(s, s + h):
            prof[t] += k
        i += 1
        WK[i, 0] = 0
        WK[i, 1] = -1
        WF[i] = cst
    if best >= 1e9:
        return 1e9
    PB[row, 0] = nj - i0
    PB[row, 1] = fl
    changed = 0
    for u in range(i0, nj):
        o = 3 + 5 * (u - i0)
        s = WK[u, 4]
        lim = JS[u, 4]
        if lim == BIG:
            ex = JS[u, 2] if JS[u, 2] >= 0 else JS[u, 1]
            if (ex + buf > b) != (s + buf > b):
                changed = 1
            if s + buf <= b:
                lim = b - buf
        PB[row, o] = JS[u, 0]
        PB[row, o + 1] = JS[u, 1]
        PB[row, o + 2] = s
        PB[row, o + 3] = WK[u, 5]
        PB[row, o + 4] = lim
    PB[row, 2] = changed
    return best - cur


@hot
def getex(PB, row, v, default):
    code = 2 * v + 1
    for q in range(np.int64(PB[row, 0])):
        if PB[row, 3 + 5 * q] == code:
            return np.int64(PB[row, 5 + 5 * q])
    return np.int64(default)


@hot
def gaps(S, p, na, qm, cm, G, gi, Q, C):
    lq = 0
    lc = 0
    ng = 0
    for i in range(na):
        if (qm >> i) & 1:
            G[gi, ng, 0] = i
            G[gi, ng, 1] = lq
            G[gi, ng, 2] = Q - lq - S[p, i, 5]
            G[gi, ng, 3] = lc
            ng += 1
            lq = np.int64(S[p, i, 4]) + S[p, i, 8]
            if (cm >> i) & 1:
                lc = np.int64(S[p, i, 6]) + S[p, i, 1]
    G[gi, ng, 0] = na
    G[gi, ng, 1] = lq
    G[gi, ng, 2] = Q - lq
    G[gi, ng, 3] = C - lc
    rc = 0
    for g in range(ng - 1, -1, -1):
        i = G[gi, g, 0]
        if (cm >> i) & 1:
            rc = np.int64(S[p, i, 7])
        G[gi, g, 3] = C - G[gi, g, 3] - rc
    return ng + 1


@hot
def shrink(CK, CI, TMP, nc, M, thr):
    t = thr
    if nc > M:
        for i in range(nc):
            TMP[i] = CK[i]
        lo = 0
        hi = nc - 1
        while lo < hi:
            pv = TMP[(lo + hi) >> 1]
            a = lo
            b = hi
            while a <= b:
                while TMP[a] < pv:
                    a += 1
                while TMP[b] > pv:
                    b -= 1
                if a <= b:
                    x = TMP[a]
                    TMP[a] = TMP[b]
                    TMP[b] = x
                    a += 1
                    b -= 1
            if M <= b:
                hi = b
            elif M >= a:
                lo = a
            else:
                break
        if TMP[M] < t:
            t = TMP[M]
    k = 0
    for i in range(nc):
        if CK[i] < t or (k == 0 and CK[i] == t):
            if k != i:
                CK[k] = CK[i]
                for u in range(8):
                    CI[k, u] = CI[i, u]
            k += 1
    return k, t


@hot
def expand(ordp, SA, HA, FA, PA, PB, PD, HT, stamp, mm, caprows, VI, PT, EC, XI, MD,
           dV, V0, Lam, IP, FP, inc, M, cut, CK, CI, TMP, G, JS, WK, WF, prof,
           wl, el, sv, svs, sc):
    n = IP[0]
    Q = IP[1]
    C = IP[2]
    buf = IP[5]
    inv = IP[6]
    HM = IP[7]
    cma = IP[8]
    BMAX = IP[9]
    KA = SA.shape[1] - 1
    pt = FP[0]
    dl = FP[1]
    capE = FP[6]
    beta = FP[7]
    credit = beta * max(0.0, C - capE)
    thr = 1e17
    nc = 0
    nr = 0
    full = M + M // 2 + 16
    for r in range(ordp.shape[0]):
        p = ordp[r]
        na = HA[p, 0]
        T = HA[p, 1]
        b = HA[p, 2]
        base = HA[p, 3]
        mask = HA[p, 4]
        flag = HA[p, 8]
        g0 = FA[p, 0] + FP[9] * FA[p, 3] - 0.85 * FA[p, 4] + 1e-7 * r
        uid = stamp * 65536 + r
        fb = -1
        if flag > 0:
            fb = inc[2]
        bend = b
        for i in range(na):
            bend = max(bend, SA[p, i, 3] + buf)
        bend = min(max(bend + 4 * HM, fb), BMAX)
        nw = 0
        nx = base
        first = True
        m1 = BIG
        m2 = BIG
        j1 = -1
        while b <= bend:
            while nx < n and VI[nx, 1] <= b:
                if nx - base >= 62 or ((mask >> (nx - base)) & 1) == 0:
                    wl[nw] = nx
                    el[nw] = 1
                    nw += 1
                    u = VI[nx, 5]
                    if u < m1:
                        m2 = m1
                        m1 = u
                        j1 = nx
                    elif u < m2:
                        m2 = u
                nx += 1
            nready = BIG
            if nx < n:
                nready = VI[nx, 1]
            used = 0
            qm = 0
            cm = 0
            ev = first
            first = False
            nf = BIG
            nev = BIG
            pr = 0.0
            Lb = Lam[b]
            for i in range(na):
                f = np.int64(SA[p, i, 2])
                e = SA[p, i, 3] + buf
                if f > b:
                    u = np.int64(SA[p, i, 1])
                    used += u
                    cm |= 1 << i
                    pr += u * (Lam[f] - Lb)
                    if f < nf:
                        nf = f
                elif f == b:
                    ev = True
                if e > b:
                    qm |= 1 << i
                    if e < nev:
                        nev = e
                elif e == b:
                    ev = True
            if inv == 1:
                cm = qm
            sumb = 0.0
            for w in range(nw):
                sumb += dV[b, wl[w]]
            bs = g0 + sumb + pr + capE * Lb
            if b != fb and bs - credit * (Lam[b + 12] - Lb) > thr:
                if fb > b:
                    b = fb
                    continue
                break
            again = False
            if C - used >= m1:
                ng0 = gaps(SA, p, na, qm, cm, G, np.int64(0), Q, C)
                nj = -1
                fl = 0
                hk = 0
                for w in range(nw):
                    j = wl[w]
                    forced = b == fb and j == inc[0]
                    if not (ev or el[w] == 1 or forced):
                        continue
                    el[w] = 0
                    if j - base >= 62:
                        break
                    L = VI[j, 2]
                    cmin = VI[j, 5]
                    mc = 0
                    for g in range(ng0):
                        if G[0, g, 2] >= L and G[0, g, 3] > mc:
                            mc = G[0, g, 3]
                    if mc < cmin:
                        continue
                    ctop = min(mc, VI[j, 6])
                    wt = b - VI[j, 0]
                    if wt < HM:
                        el[w] = 1
                        again = True
                    k0 = bs - dV[b, j] - V0[j] + (pt + dl) * wt + EC[j, min(wt, HM)]
                    need = m2 if j == j1 else m1
                    bsc = 1e18
                    for c in range(cmin, ctop + 1):
                        pp = PT[j, c]
                        if pp == 0:
                            sc[c] = 1e18
                            continue
                        f = b + pp
                        s = k0 + (pt + FP[4] * c) * pp + XI[j, f] + c * (Lam[f] - Lb)
                        rem = C - used - c
                        if rem < need:
                            t1 = min(nf, f)
                            if rem >= cma and nready < t1:
                                t1 = nready
                            s += beta * (capE - used - c) * (Lam[t1] - Lb)
                            if s < thr:
                                if svs[t1] != uid:
                                    z = 0.0
                                    for u in range(nw):
                                        z += dV[t1, wl[u]]
                                    u = nx
                                    while u < n and VI[u, 1] < t1:
                                        z += dV[t1, u]
                                        u += 1
                                    sv[t1] = z
                                    svs[t1] = uid
                                s += beta * (sv[t1] - dV[t1, j] - sumb + dV[b, j])
                        sc[c] = s
                        if s < bsc:
                            bsc = s
                    if bsc >= thr and not forced:
                        continue
                    if nj < 0:
                        nj, fl, hk = prep(SA, p, na, T, b, PA, HA[p, 7], JS, MD, HM)
                    if nj > JM:
                        el[w] = 1
                        again = True
                        continue
                    pref = VI[j, 3]
                    for var in range(2):
                        key = mix(hk + 2 * j + var)
                        slot = key & mm
                        while HT[slot, 0] == stamp and HT[slot, 1] != key:
                            slot = (slot + 1) & mm
                        if HT[slot, 0] == stamp:
                            row = HT[slot, 2]
                        else:
                            if nr >= caprows:
                                break
                            row = nr
                            nr += 1
                            HT[slot, 0] = stamp
                            HT[slot, 1] = key
                            HT[slot, 2] = row
                            PD[row] = tugsolve(JS, nj, fl, j, b, var, VI, MD, EC, XI, IP, FP,
                                               WK, WF, prof, PB, row)
                        d = PD[row]
                        if d > 1e-9:
                            el[w] = 1
                            again = True
                        if d > 1e8:
                            break
                        if bsc + d >= thr and not forced:
                            break
                        q2 = qm
                        gi = 0
                        ng = ng0
                        if PB[row, 2] != 0:
                            q2 = 0
                            for i in range(na):
                                if getex(PB, row, SA[p, i, 0], SA[p, i, 3]) + buf > b:
                                    q2 |= 1 << i
                            gi = 1
                            c2 = q2 if inv == 1 else cm
                            ng = gaps(SA, p, na, q2, c2, G, np.int64(1), Q, C)
                        if ng <= KA:
                            for g in range(ng):
                                qr = G[gi, g, 2]
                                if qr < L:
                                    continue
                                lo = G[gi, g, 1]
                                hi = lo + qr - L
                                xt = d + FP[2] * max(0, max(lo - pref, pref - hi)) + 1e-8 * g
                                for c in range(cmin, min(ctop, G[gi, g, 3]) + 1):
                                    s = sc[c] + xt
                                    cf = 0
                                    if forced and c == inc[1]:
                                        cf = 1
                                        s -= 1e7
                                        if flag == 2 and G[gi, g, 0] == inc[3] and q2 == inc[4]:
                                            cf = 2
                                            s -= 1e7
                                    elif s >= thr:
                                        continue
                                    elif s + cut < thr:
                                        thr = s + cut
                                    CK[nc] = s
                                    CI[nc, 0] = r
                                    CI[nc, 1] = j
                                    CI[nc, 2] = c
                                    CI[nc, 3] = b
                                    CI[nc, 4] = G[gi, g, 0]
                                    CI[nc, 5] = row
                                    CI[nc, 6] = cf
                                    CI[nc, 7] = q2
                                    nc += 1
                                    if nc >= full:
                                        nc, thr = shrink(CK, CI, TMP, nc, M, thr)
                        if PB[row, 2] == 0:
                            break
            nb = min(nf, min(nev, nready))
            if again:
                nb = b + 1
            if fb > b and fb < nb:
                nb = fb
            b = nb
    nc, thr = shrink(CK, CI, TMP, nc, M, thr)
    return nc, nr


@hot
def chain(S, s, m, sp, pad, pref, Q, A):
    prev = -1
    plo = 0
    phi = 0
    run = 0
    for k in range(m):
        if k == sp and pad < 0:
            continue
        lo = np.int64(S[s, k, 4])
        hi = Q - S[s, k, 5]
        isp = k == sp and pad > 0
        if isp:
            hi -= pad
        gp = 0
        if prev >= 0:
            gp = np.int64(S[s, prev, OQ + k])
            if prev == sp and pad > 0:
                gp += pad
        run = 1000000
        for x in range(lo, hi + 1):
            if isp:
                v = max(0, max(x - pref, pref - x - pad))
            else:
                v = np.int64(S[s, k, OF + x])
            if prev >= 0:
                y = max(plo, min(x - gp, phi))
                v += A[prev, y]
            if v < run:
                run = v
            A[k, x] = run
        prev = k
        plo = lo
        phi = hi
    return run


@hot
def dom(S, HB, FB, a, b, tm, hm, dev, Q):
    if HB[a, 1] > HB[b, 2]:
        return False
    gap = FB[b, 0] - FB[a, 0] + 1e-6
    if HB[a, 9] != 0 and HB[a, 9] != HB[b, 9]:
        gap -= tm
    if gap < 0.0:
        return False
    m = HB[a, 0]
    for i in range(m):
        if (S[a, i, 2] > S[b, i, 2] or S[a, i, 3] > S[b, i, 3] or S[a, i, 4] > S[b, i, 4]
                or S[a, i, 5] > S[b, i, 5] or S[a, i, 6] > S[b, i, 6]
                or S[a, i, 7] > S[b, i, 7]):
            return False
        gap -= hm * min(2, np.int64(S[b, i, 3]) - S[a, i, 3])
    if gap < 0.0:
        return False
    for i in range(m):
        for k in range(i + 1, m):
            if S[a, i, OQ + k] > S[b, i, OQ + k] or S[a, i, OC + k] > S[b, i, OC + k]:
                return False
    if gap >= 8.0 * dev:
        return True
    exc = FB[b, 1] - FB[a, 1]
    for i in range(m):
        mx = -BIG
        for x in range(np.int64(S[b, i, 4]), Q - S[b, i, 5] + 1):
            d = np.int64(S[a, i, OF + x]) - S[b, i, OF + x]
            if d > mx:
                mx = d
        exc += mx
    return gap >= 0.5 * dev * exc


@hot
def build(nc, CI, ordp, SA, HA, FA, SB, HB, FB, SC, PB, PD, HT, stamp, mm, VI, PT, EC, XI,
          MD, dV, V0, Lam, lam, ZV, IP, FP, G, A, X):
    n = IP[0]
    Q = IP[1]
    C = IP[2]
    buf = IP[5]
    inv = IP[6] == 1
    HM = IP[7]
    cma = IP[8]
    BMAX = IP[9]
    Lmax = IP[10]
    lsc = 1.0 / max(1.0, 0.75 * Lmax)
    pt = FP[0]
    dl = FP[1]
    hm = pt + 0.5 * dl
    ns = 0
    for q in range(nc):
        p = ordp[CI[q, 0]]
        j = np.int64(CI[q, 1])
        c = np.int64(CI[q, 2])
        b = np.int64(CI[q, 3])
        ins = np.int64(CI[q, 4])
        row = np.int64(CI[q, 5])
        qm = np.int64(CI[q, 7])
        na = HA[p, 0]
        s = ns
        pp = PT[j, c]
        f = b + pp
        L = VI[j, 2]
        pref = VI[j, 3]
        m = 0
        sp = 0
        for i in range(na):
            if (qm >> i) & 1:
                if i < ins:
                    X[0, i] = m
                    sp = m + 1
                else:
                    X[0, i] = m + 1
                m += 1
        m += 1
        k2 = m
        for i in range(na):
            if ((qm >> i) & 1) == 0:
                X[0, i] = k2
                k2 += 1
            u = X[0, i]
            for x in range(OF + SA[p, i, 4], OF + Q - SA[p, i, 5] + 1):
                SB[s, u, x] = SA[p, i, x]
        const = 0
        a = -1
        redo = False
        for i in range(na):
            u = X[0, i]
            if (qm >> i) & 1:
                for x in range(9):
                    SB[s, u, x] = SA[p, i, x]
                if SA[p, i, 2] < b:
                    SB[s, u, 3] = getex(PB, row, SA[p, i, 0], SA[p, i, 3])
                ca = inv or SA[p, i, 2] > b
                if ca:
                    X[1, u] = 1
                else:
                    X[1, u] = 0
                    SB[s, u, 6] = 0
                    SB[s, u, 7] = 0
                SB[s, u, OQ + u] = 0
                SB[s, u, OC + u] = 0
                for k in range(i + 1, na):
                    if (qm >> k) & 1:
                        w = X[0, k]
                        SB[s, u, OQ + w] = SA[p, i, OQ + k]
                        if ca and (inv or SA[p, k, 2] > b):
                            SB[s, u, OC + w] = SA[p, i, OC + k]
                        else:
                            SB[s, u, OC + w] = 0
                a = i
            else:
                ys = 0
                fm = 1000000
                for x in range(np.int64(SA[p, i, 4]), Q - SA[p, i, 5] + 1):
                    if SB[s, u, OF + x] < fm:
                        fm = np.int64(SB[s, u, OF + x])
                        ys = x
                const += fm
                d1 = 0
                if a >= 0:
                    d1 = np.int64(SA[p, a, OQ + i])
                    w = X[0, a]
                    for x in range(max(np.int64(SA[p, a, 4]), ys - d1 + 1), Q - SA[p, a, 5] + 1):
                        SB[s, w, OF + x] += SB[s, u, OF + x + d1] - fm
                if i + 1 < na:
                    d2 = np.int64(SA[p, i, OQ + i + 1])
                    w = X[0, i + 1]
                    for x in range(np.int64(SA[p, i + 1, 4]),
                                   min(Q - SA[p, i + 1, 5], ys + d2 - 1) + 1):
                        SB[s, w, OF + x] += SB[s, u, OF + x - d2] - fm
                    if a >= 0 and SA[p, a, OQ + i + 1] > d1 + d2:
                        redo = True
        basev = FA[p, 1] - const
        if redo:
            basev = 1.0 * chain(SB, s, m, sp, np.int64(-1), pref, Q, A)
        # quay constraints
        l = sp - 1
        r = sp + 1
        pad = 0
        hv = 0
        tv = L
        if l >= 0:
            hv = np.int64(SB[s, l, 4]) + SB[s, l, 8]
        if r < m:
            tv = L + SB[s, r, 5]
            if l >= 0:
                pad = np.int64(SB[s, l, OQ + r]) - SB[s, l, 8] - L
        SB[s, sp, 0] = j
        SB[s, sp, 1] = c
        SB[s, sp, 2] = f
        SB[s, sp, 3] = f
        SB[s, sp, 4] = hv
        SB[s, sp, 5] = tv
        SB[s, sp, 8] = L
        SB[s, sp, OQ + sp] = 0
        SB[s, sp, OC + sp] = 0
        X[1, sp] = 1
        for x in range(hv, Q - tv + 1):
            SB[s, sp, OF + x] = abs(x - pref)
        for k in range(r, m):
            d = L + SB[s, r, OQ + k]
            SB[s, sp, OQ + k] = d
            if hv + d > SB[s, k, 4]:
                SB[s, k, 4] = hv + d
        for i in range(sp):
            d = np.int64(SB[s, i, OQ + l]) + SB[s, l, 8]
            SB[s, i, OQ + sp] = d
            if d + tv > SB[s, i, 5]:
                SB[s, i, 5] = d + tv
            for k in range(r, m):
                e = d + SB[s, sp, OQ + k]
                if e > SB[s, i, OQ + k]:
                    SB[s, i, OQ + k] = e
        # crane constraints
        while l >= 0 and X[1, l] == 0:
            l -= 1
        while r < m and X[1, r] == 0:
            r += 1
        hv = 0
        tv = c
        if l >= 0:
            hv = np.int64(SB[s, l, 6]) + SB[s, l, 1]
        if r < m:
            tv = c + SB[s, r, 7]
        SB[s, sp, 6] = hv
        SB[s, sp, 7] = tv
        for k in range(sp + 1, m):
            if X[1, k] == 0:
                SB[s, sp, OC + k] = 0
            else:
                d = c + SB[s, r, OC + k]
                SB[s, sp, OC + k] = d
                if hv + d > SB[s, k, 6]:
                    SB[s, k, 6] = hv + d
        for i in range(sp):
            if X[1, i] == 0:
                SB[s, i, OC + sp] = 0
            else:
                d = np.int64(SB[s, i, OC + l]) + SB[s, l, 1]
                SB[s, i, OC + sp] = d
                if d + tv > SB[s, i, 7]:
                    SB[s, i, 7] = d + tv
                for k in range(r, m):
                    if X[1, k] != 0:
                        e = d + SB[s, sp, OC + k]
                        if e > SB[s, i, OC + k]:
                            SB[s, i, OC + k] = e
        md = chain(SB, s, m, sp, np.int64(0), pref, Q, A)
        mp = md
        if pad > 0:
            mp = chain(SB, s, m, sp, pad, pref, Q, A)
        wt = b - VI[j, 0]
        g = (FA[p, 0] + (pt + dl) * wt + EC[j, min(wt, HM)] + (pt + FP[4] * c) * pp + XI[j, f]
             - V0[j] + PD[row] + FP[2] * max(0.0, mp - basev))
        base = HA[p, 3]
        mask = HA[p, 4] | (1 << (j - base))
        while mask & 1:
            mask >>= 1
            base += 1
        sh = HA[p, 5] + ZV[j]
        # next hour at which some vessel can berth
        t = b
        if base < n:
            t = max(b, VI[base, 1])
            while t < BMAX:
                q2 = 0
                c2 = 0
                used = 0
                nev = BIG
                for i in range(m):
                    fi = np.int64(SB[s, i, 2])
                    e = SB[s, i, 3] + buf
                    if fi > t:
                        c2 |= 1 << i
                        used += SB[s, i, 1]
                        if fi < nev:
                            nev = fi
                    if e > t:
                        q2 |= 1 << i
                        if e < nev:
                            nev = e
                if inv:
                    c2 = q2
                ok = False
                if C - used >= cma:
                    ng = gaps(SB, s, m, q2, c2, G, np.int64(0), Q, C)
                    v = base
                    while v < n and not ok:
                        if VI[v, 1] > t:
                            if VI[v, 1] < nev:
                                nev = VI[v, 1]
                            break
                        if v - base >= 62 or ((mask >> (v - base)) & 1) == 0:
                            for k in range(ng):
                                if G[0, k, 2] >= VI[v, 2] and G[0, k, 3] >= VI[v, 5]:
                                    ok = True
                                    break
                        v += 1
                if ok or nev == BIG:
                    break
                t = nev
            t = min(t, BMAX)
        key = sh
        cls = sh
        s0 = FP[6] * Lam[b]
        s1 = FP[6] * Lam[t]
        flex = 0.0
        for i in range(m):
            v = np.int64(SB[s, i, 0])
            ci = np.int64(SB[s, i, 1])
            fi = np.int64(SB[s, i, 2])
            key = key * 1000003 + v * 64 + ci * X[1, i] + 1
            if fi > b:
                cls += mix((v * 64 + ci) * 32768 + fi)
                s0 += ci * (Lam[fi] - Lam[b])
                if fi > t:
                    s1 += ci * (Lam[fi] - Lam[t])
                z = (Lmax - (Q - SB[s, i, 4] - SB[s, i, 5])) * lsc
                if z > 0.0:
                    flex += min(z, 1.0) * ci * (lam[fi] + 0.5)
        key = mix(key)
        sig = 0
        for k in range(np.int64(PB[row, 0])):
            o = 3 + 5 * k
            code = np.int64(PB[row, o])
            if PB[row, o + 2] + MD[code >> 1, PB[row, o + 3], 1] > t - 2:
                sig += mix((VI[code >> 1, 8] * 2 + (code & 1)) * 32768 + PB[row, o + 1] + 77)
        HB[s, 0] = m
        HB[s, 1] = b
        HB[s, 2] = t
        HB[s, 3] = base
        HB[s, 4] = mask
        HB[s, 5] = sh
        HB[s, 6] = cls
        HB[s, 7] = row
        HB[s, 8] = 2 if CI[q, 6] == 2 else 0
        HB[s, 9] = sig
        HB[s, 11] = q
        HB[s, 12] = 1
        FB[s, 0] = g
        FB[s, 1] = md
        FB[s, 3] = 0.0
        FB[s, 4] = 0.85 * FA[p, 4]
        slot = key & mm
        while HT[slot, 0] == stamp and HT[slot, 1] != key:
            slot = (slot + 1) & mm
        head = -1
        if HT[slot, 0] == stamp:
            head = HT[slot, 2]
        tm = 2.5 * (pt + dl) + 6.0 * lam[t]
        o2 = head
        steps = 0
        dead = False
        while o2 >= 0 and steps < 40:
            steps += 1
            if HB[o2, 12] == 1:
                if FB[o2, 0] <= g + 1e-6 and HB[s, 8] != 2:
                    if dom(SB, HB, FB, o2, s, tm, hm, FP[2], Q):
                        dead = True
                        if FB[s, 4] > FB[o2, 4]:
                            FB[o2, 4] = FB[s, 4]
                        break
                if g <= FB[o2, 0] + 1e-6 and HB[o2, 8] != 2:
                    if dom(SB, HB, FB, s, o2, tm, hm, FP[2], Q):
                        HB[o2, 12] = 0
                        if FB[o2, 4] > FB[s, 4]:
                            FB[s, 4] = FB[o2, 4]
            o2 = HB[o2, 10]
        if dead:
            continue
        HB[s, 10] = head
        HT[slot, 0] = stamp
        HT[slot, 1] = key
        HT[slot, 2] = s
        if base < n:
            v = base
            while v < n and VI[v, 1] < t:
                if v - base >= 62 or ((mask >> (v - base)) & 1) == 0:
                    s0 += dV[b, v]
                    s1 += dV[t, v]
                v += 1
            FB[s, 2] = g + s0 + FP[7] * (s1 - s0) + FP[8] * flex
        else:
            FB[s, 2] = g
            FB[s, 4] = 0.0
        ns += 1
    alive = 0
    for s in range(ns):
        if HB[s, 12] == 1:
            SC[s] = FB[s, 2] - FB[s, 4]
            alive += 1
        else:
            SC[s] = 1e18
    return ns, alive


@hot
def select(o, nal, SC, HB, FB, HT, stamp, mm, W, kinc, crowd, gamma, inccls, ADJ, LG):
    spread = SC[o[min(W, nal - 1)]] - SC[o[0]] + 1.0
    raw = 1e18
    if gamma > 0.0:
        for r in range(nal):
            if FB[o[r], 2] < raw:
                raw = FB[o[r], 2]
    pb = -1.0
    npin = 0
    for r in range(nal):
        s = o[r]
        key = HB[s, 6]
        slot = key & mm
        while HT[slot, 0] == stamp and HT[slot, 1] != key:
            slot = (slot + 1) & mm
        k = 0
        if HT[slot, 0] == stamp:
            k = HT[slot, 2]
        HT[slot, 0] = stamp
        HT[slot, 1] = key
        HT[slot, 2] = k + 1
        pen = crowd * spread * LG[min(k, 1023)]
        FB[s, 3] = pen
        a = SC[s] + pen
        if HB[s, 8] == 2 or (key == inccls and k < kinc):
            if HB[s, 8] != 2:
                HB[s, 8] = 1
            npin += 1
            a -= 1e7
            if gamma > 0.0:
                if pb < 0.0:
                    pb = gamma * (FB[s, 2] - raw + 0.3 * spread)
                FB[s, 4] = pb
        ADJ[r] = a
    return npin


@hot
def finalize(ordp, SA, HA, FA, PA, PB, VI, MD, EC, XI, IP, FP, JS, WK, WF, prof):
    best = 1e18
    br = -1
    for r in range(ordp.shape[0]):
        p = ordp[r]
        if FA[p, 0] >= best:
            continue
        b = 0
        for i in range(HA[p, 0]):
            b = max(b, np.int64(SA[p, i, 2]))
        b += 30
        nj, fl, hk = prep(SA, p, HA[p, 0], HA[p, 1], b, PA, HA[p, 7], JS, MD, IP[7])
        if nj > JM:
            continue
        d = tugsolve(JS, nj, fl, np.int64(-1), b, np.int64(0), VI, MD, EC, XI, IP, FP,
                     WK, WF, prof, PB, np.int64(1))
        if d < 1e8 and FA[p, 0] + d < best:
            best = FA[p, 0] + d
            br = r
            for u in range(PB.shape[1]):
                PB[0, u] = PB[1, u]
    return br, best


@njit
def place(E, VI, cr, Q):
    n = VI.shape[0]
    ne = E.shape[0]
    x = np.zeros(n, np.int64)
    fc = np.zeros(n, np.int64)
    for it in range(n + 2):
        ch = False
        for e in range(ne):
            a = E[e, 0]
            b = E[e, 1]
            if x[a] + VI[a, 2] > x[b]:
                x[b] = x[a] + VI[a, 2]
                ch = True
            if E[e, 2] == 1 and fc[a] + cr[a] > fc[b]:
                fc[b] = fc[a] + cr[a]
                ch = True
        if not ch:
            break
    head = np.full(n, -1, np.int64)
    nxt = np.zeros(2 * ne + 2, np.int64)
    for e in range(ne):
        for d in range(2):
            a = E[e, d]
            nxt[2 * e + d] = head[a]
            head[a] = 2 * e + d
    flow = np.zeros(ne + 1, np.int64)
    sup = np.zeros(n, np.int64)
    seen = np.zeros(n, np.int64)
    par = np.zeros(n, np.int64)
    qu = np.zeros(n + 1, np.int64)
    st = 0
    for it in range(Q + 1):
        for e in range(ne):
            flow[e] = 0
        for i in range(n):
            if x[i] + VI[i, 2] >= Q:
                sup[i] = -1000000
            elif x[i] < VI[i, 3]:
                sup[i] = 1
            else:
                sup[i] = -1
        qt = 0
        for src in range(n + 1):
            if src < n and sup[src] != 1:
                continue
            st += 1
            qh = 0
            qt = 0
            if src < n:
                qu[0] = src
                seen[src] = st
                qt = 1
            else:
                for i in range(n):
                    if sup[i] == 1:
                        qu[qt] = i
                        seen[i] = st
                        qt += 1
            while qh < qt:
                u = qu[qh]
                qh += 1
                if src < n and sup[u] < 0:
                    sup[u] += 1
                    sup[src] = 0
                    while u != src:
                        h = par[u]
                        if (h & 1) == 0:
                            flow[h >> 1] += 1
                        else:
                            flow[h >> 1] -= 1
                        u = E[h >> 1, h & 1]
                    break
                h = head[u]
                while h >= 0:
                    e = h >> 1
                    w = E[e, 1 - (h & 1)]
                    if seen[w] != st:
                        if (h & 1) == 0:
                            ok = x[u] + VI[u, 2] == x[w]
                        else:
                            ok = flow[e] > 0
                        if ok:
                            seen[w] = st
                            par[w] = h
                            qu[qt] = w
                            qt += 1
                    h = nxt[h]
        if qt == 0:
            break
        for i in range(qt):
            x[qu[i]] += 1
    return x, fc


def pow2mask(k):
    return (1 << max(6, int(2 * k).bit_length())) - 1


class Solver:
    def __init__(self, inst):
        Q = self.Q = int(inst["quay_length"])
        C = self.C = int(inst["num_cranes"])
        NT = int(inst["num_tugs"])
        H = self.H = int(inst["horizon"])
        self.inv = inst["crane_policy"] != "partial"
        co = inst["costs"]
        self.co = [float(co[k]) for k in ("port_time", "delay", "deviation", "tug", "crane")]
        modes = {}
        tid = {}
        for name, ty in inst["vessel_types"].items():
            ms = []
            th = ty["tug_hours"]
            for k in range(max(1, ty["min_tugs"]), min(NT, len(th)) + 1):
                h = th[k - 1]
                if h is not None and (not ms or h < ms[-1][1]):
                    ms.append((k, int(h)))
            modes[name] = ms[::-1]
            tid[name] = len(tid)
        vs = self.vs = sorted(inst["vessels"],
                              key=lambda v: v["arrival"] + modes[v["type"]][0][1])
        n = self.n = len(vs)
        self.modes = [modes[v["type"]] for v in vs]
        HM = max(m[-1][1] for m in self.modes)
        VI = self.VI = np.zeros((n, 9), np.int64)
        PT = self.PT = np.zeros((n, C + 2), np.int64)
        MD = self.MD = np.zeros((n, max(len(m) for m in self.modes), 2), np.int64)
        EC = self.EC = np.zeros((n, HM + 1))
        t = 0.0
        for j, v in enumerate(vs):
            ms = self.modes[j]
            cmin = max(1, v["min_cranes"])
            cmax = min(C, v["max_cranes"])
            VI[j] = (v["arrival"], v["arrival"] + ms[0][1], v["length"], v["preferred_position"],
                     v["due"], cmin, cmax, len(ms), tid[v["type"]])
            last = -1
            for c in range(cmin, cmax + 1):
                p = max(1, int(math.ceil(v["crane_hours"] / c)))
                if p != last:
                    PT[j, c] = p
                last = p
            MD[j, :len(ms)] = ms
            for w in range(HM + 1):
                EC[j, w] = min([self.co[3] * k * h - self.co[1] * h for k, h in ms if h <= w]
                               or [1e6])
            t = max(t, v["arrival"]) + max(v["crane_hours"] / (0.65 * C),
                                           (last + 2) * v["length"] / (0.65 * Q), 2.5 * ms[0][1])
        self.PTl = PT.tolist()
        pmax = int(PT.max())
        BMAX = int(max(H, t)) + pmax + 30
        TT = self.TT = BMAX + pmax + 20
        if TT > 29000 or n > 4000:
            raise ValueError("too large")
        cma = int(VI[:, 5].min())
        self.IP = np.array([n, Q, C, NT, H, max(1, inst["buffer"]), int(self.inv), HM, cma, BMAX,
                            int(VI[:, 2].max())], np.int64)
        self.FP = np.array(self.co + [3000.0, 0.0, 0.0, 0.0, 0.0])
        self.XI = np.empty((n, TT))
        self.XP = np.empty((n, TT))
        exit_table(VI, MD, self.IP, self.FP, 3000.0, self.XI)
        exit_table(VI, MD, self.IP, self.FP, 150.0, self.XP)
        KA = min(10, C // cma + 2)
        R = MMAX + 8
        self.S = [np.empty((R, KA + 1, OF + Q + 1), np.int16) for _ in range(2)]
        self.Hd = [np.empty((R, 13), np.int64) for _ in range(2)]
        self.F = [np.empty((R, 5)) for _ in range(2)]
        self.P = [np.empty((RMAX + 2, 3 + 5 * JM), np.int16) for _ in range(2)]
        self.PD = np.empty(RMAX + 2)
        self.HT = np.zeros((131072, 3), np.int64)
        self.CK = np.empty(2 * R)
        self.CI = np.empty((2 * R, 8), np.int32)
        self.TMP = np.empty(2 * R + TT)
        self.SC = np.empty(R)
        self.ADJ = np.empty(R)
        self.G = np.zeros((2, 14, 4), np.int64)
        self.JS = np.zeros((JM + 16, 5), np.int64)
        self.WK = np.zeros((JM + 16, 6), np.int64)
        self.WF = np.zeros(JM + 16)
        self.prof = np.zeros(TT + 100 + 10 * HM, np.int64)
        self.wl = np.zeros(n + 1, np.int64)
        self.el = np.zeros(n + 1, np.int64)
        self.sv = np.zeros(TT + 1)
        self.svs = np.zeros(TT + 1, np.int64)
        self.sc = np.zeros(C + 2)
        self.A = np.zeros((12, Q + 2), np.int64)
        self.X = np.zeros((2, 14), np.int64)
        self.ZV = np.random.randint(1, 2 ** 62, size=n, dtype=np.int64)
        self.LG = np.log2(1.0 + np.arange(1024))
        self.stamp = 1
        self.raw = {}
        self.tabs = {}
        self.best = None
        self.ut = 4e-6 * 200
        self.un = 200.0

    def table(self, rho, sm):
        if (rho, sm) in self.tabs:
            return self.tabs[rho, sm]
        if rho not in self.raw:
            if self.raw:
                near = min(self.raw, key=lambda r: abs(r - rho))
                a = (self.raw[near], 160, 0.4, 0.03)
            else:
                a = (np.zeros(self.TT), 320, 0.9, 0.03)
            self.raw[rho] = prices(self.VI, self.PT, self.EC, self.XP, self.IP, self.FP,
                                   float(rho * self.C), *a)
        lam = self.raw[rho]
        if sm > 0:
            k = np.concatenate([np.arange(1, sm + 2), np.arange(sm, 0, -1)]).astype(float)
            lam = np.convolve(lam, k / k.sum(), mode="same")
        lam = np.ascontiguousarray(lam)
        Lam = np.concatenate([[0.0], np.cumsum(lam)])
        dV = np.zeros((self.TT, self.n))
        V0 = np.zeros(self.n)
        vtable(self.VI, self.PT, self.EC, self.XI, self.IP, self.FP, Lam, dV, V0, self.TMP)
        fwd = lam.copy()
        for d in (1, 2, 4, 8, 16, 16):
            fwd[:-d] = np.maximum(fwd[:-d], fwd[d:])
        if len(self.tabs) * dV.nbytes > 3e8:
            self.tabs.clear()
        self.tabs[rho, sm] = (lam, Lam, dV, V0, fwd)
        return self.tabs[rho, sm]

    def run(self, W, deadline, protect, rho=0.93, cap=0.93, beta=0.8, mu=0.15, crowd=0.13,
            sm=3, mr=2.0, inh=0.7, gamma=0.0, floor=0.35):
        clock = time.perf_counter
        n = self.n
        lam, Lam, dV, V0, fwd = self.table(rho, sm)
        VI, PT, EC, XI, MD, IP, FP = self.VI, self.PT, self.EC, self.XI, self.MD, self.IP, self.FP
        FP[6:10] = (cap * self.C, beta, mu, inh)
        SA, SB = self.S
        HA, HB = self.Hd
        FA, FB = self.F
        PA, PB = self.P
        HT, CI, SC, ADJ, PD = self.HT, self.CI, self.SC, self.ADJ, self.PD
        HA[0] = 0
        HA[0, 2] = VI[0, 1]
        FA[0] = 0.0
        PA[0] = 0
        times = VI[:, 1] if self.best is None else self.best["moves"][:, 2]
        if protect and self.best is not None:
            moves, classes = self.best["moves"], self.best["classes"]
            HA[0, 8] = 2
        else:
            moves, classes = np.full((n, 5), -1, np.int64), [1] * n
        lv = fwd[times]
        wt = floor + (1.0 - floor) * np.minimum(1.0, lv / max(8.0, 0.6 * lv.max()))
        rest = np.cumsum(wt[::-1])[::-1].tolist()
        wt = wt.tolist()
        ordp = np.zeros(1, np.int64)
        npin = 1
        hist = []
        self.states = 0
        now = clock()
        unitcost = (self.co[0] + self.co[1]) * 17.0 + 8.0 * self.co[2]
        for k in range(n):
            room = (deadline - now - 6e-5 * (n - k)) / rest[k] / (self.ut / self.un)
            Wk = int(max(6, min(WMAX, min(W, room) * wt[k])))
            M = min(MMAX, int(mr * Wk) + 2 * npin + 8)
            npar = len(ordp)
            caprows = min(RMAX, 1500 + 5 * npar)
            cut = unitcost + 40.0 * float(fwd[HA[ordp[0], 1]])
            st = self.stamp
            self.stamp += 3
            nc, nr = expand(ordp, SA, HA, FA, PA, PB, PD, HT, st, pow2mask(caprows), caprows,
                            VI, PT, EC, XI, MD, dV, V0, Lam, IP, FP, moves[k], M, cut,
                            self.CK, CI, self.TMP, self.G, self.JS, self.WK, self.WF, self.prof,
                            self.wl, self.el, self.sv, self.svs, self.sc)
            if nc == 0:
                return None
            mm = pow2mask(nc)
            ns, nal = build(nc, CI, ordp, SA, HA, FA, SB, HB, FB, SC, PB, PD, HT, st + 1, mm,
                            VI, PT, EC, XI, MD, dV, V0, Lam, lam, self.ZV, IP, FP,
                            self.G, self.A, self.X)
            o = SC[:ns].argsort()
            npin = select(o, nal, SC, HB, FB, HT, st + 2, mm, Wk, Wk // 10 + 4,
                          float(crowd) if k < n - 1 else 0.0, float(gamma), classes[k],
                          ADJ, self.LG)
            ordp = o[ADJ[:nal].argsort()[:Wk + npin]]
            hist.append((CI.take(HB[ordp, 11], axis=0), HB[ordp, 6], PB[:nr].copy()))
            SA, SB, HA, HB, FA, FB, PA, PB = SB, SA, HB, HA, FB, FA, PB, PA
            t = clock()
            self.ut = 0.9 * self.ut + max(t - now - 4e-5, 1e-6)
            self.un = 0.9 * self.un + 0.5 * (npar + nc / mr)
            self.states += len(ordp)
            now = t
        r, est = finalize(ordp, SA, HA, FA, PA, PB, VI, MD, EC, XI, IP, FP,
                          self.JS, self.WK, self.WF, self.prof)
        if r < 0:
            return None
        path = []
        classes = []
        rows = [PB[0].tolist()]
        for k in range(n - 1, -1, -1):
            ci, cl, pool = hist[k]
            c = ci[r].tolist()
            path.append((c[1], c[2], c[3], c[4], c[7]))
            classes.append(int(cl[r]))
            rows.append(pool[c[5]].tolist())
            r = c[0]
        path.reverse()
        classes.reverse()
        book = {}
        for row in reversed(rows):
            for o in range(3, 3 + 5 * row[0], 5):
                book[row[o]] = (row[o + 2], row[o + 3])
        act = []
        fin = [0] * n
        cr = [0] * n
        edges = []
        for j, c, b, ins, qm in path:
            fin[j] = b + self.PTl[j][c]
            cr[j] = c
            left = []
            right = []
            for i, a in enumerate(act):
                if (qm >> i) & 1:
                    z = 1 if (self.inv or fin[a] > b) else 0
                    if i < ins:
                        left.append(a)
                        edges.append((a, j, z))
                    else:
                        right.append(a)
                        edges.append((j, a, z))
            act = left + [j] + right
        E = np.zeros((len(edges), 3), np.int64)
        if edges:
            E[:] = edges
        x, fc = place(E, VI, np.array(cr, np.int64), self.Q)
        x = x.tolist()
        fc = fc.tolist()
        pt, dl, dev, tg, cc = self.co
        cost = 0.0
        over = 0
        out = []
        for j, v in enumerate(self.vs):
            s1, m1 = book[2 * j]
            s2, m2 = book[2 * j + 1]
            k1, h1 = self.modes[j][m1]
            k2, h2 = self.modes[j][m2]
            dep = s2 + h2
            over += max(0, dep - self.H + 1)
            cost += (pt * (dep - v["arrival"])
                     + dl * (max(0, dep - v["due"]) + s1 - v["arrival"] + s2 - fin[j])
                     + dev * abs(x[j] - v["preferred_position"]) + tg * (k1 * h1 + k2 * h2)
                     + cc * cr[j] * self.PTl[j][cr[j]])
            out.append({"id": v["id"], "entry_start": s1, "tugs_in": k1, "position": x[j],
                        "first_crane": fc[j], "cranes": cr[j], "exit_start": s2, "tugs_out": k2})
        res = {"cost": cost + 1e5 * over, "over": over, "est": est + float(V0.sum()),
               "sol": {"vessels": out}, "moves": np.array(path, np.int64), "classes": classes}
        if self.best is None or res["cost"] < self.best["cost"] - 1e-9:
            self.best = res
        return res


def fallback(instance, tools):
    sol = {"vessels": []}
    for v in sorted(instance["vessels"], key=lambda v: v["arrival"]):
        sol = tools["insert"](sol, v["id"])
    return sol


def search(instance, tools, limit, t0, verbose):
    clock = time.perf_counter
    end = t0 + 0.94 * limit - 0.03
    S = Solver(instance)

    def go(tag, W, deadline, protect, **kw):
        t = clock()
        r = S.run(W, deadline, protect, **kw)
        if verbose:
            if r is None:
                print(tag, "failed")
            else:
                print(tag, "cost %.0f est %.0f ms %.0f states %d at %.2f" % (
                    r["cost"], r["est"], 1e3 * (clock() - t), S.states, clock() - t0))
        return r

    go("first", 60, end, False)
    if S.best is not None:
        tools["submit"](S.best["sol"])
    if verbose:
        lam = S.table(0.93, 3)[0]
        print("lam", np.round(lam[:S.H:20]).astype(int).tolist())
    factors = [("rho", 0.90, 0.96, 1), ("cap", 0.89, 0.96, 2), ("beta", 0.4, 1.0, 4),
               ("mu", 0.0, 0.35, 8), ("crowd", 0.05, 0.25, 7), ("sm", 1, 7, 11),
               ("mr", 1.6, 2.8, 13), ("inh", 0.3, 1.0, 14)]
    costs = []
    for i in range(16):
        if clock() > t0 + 0.6 * limit:
            break
        bits = [bin(i & f[3]).count("1") & 1 for f in factors]
        kw = {f[0]: f[1 + z] for f, z in zip(factors, bits)}
        r = go("".join(map(str, bits)), 13000 // S.n, end, False, floor=0.7, **kw)
        if r is not None:
            costs.append((bits, r["cost"]))
    if verbose and len(costs) == 16:
        for q, f in enumerate(factors):
            print(f[0], "high-low %.1f" % (sum(c if b[q] else -c for b, c in costs) / 8))
    if clock() < end - 0.3:
        go("free1000", 1000, clock() + 0.4 * (end - clock()), False)
    if clock() < end - 0.2:
        go("gamma400", 400, clock() + 0.3 * (end - clock()), True, gamma=0.8)
    if S.best is not None:
        tools["submit"](S.best["sol"])
    if clock() < end - 0.1:
        go("wide", WMAX, end, True)
    return None if S.best is None else S.best["sol"]


def solve(instance, tools, time_limit_s):
    t0 = time.perf_counter()
    try:
        sol = search(instance, tools, time_limit_s, t0, True)
        if sol is not None:
            if tools["is_feasible"](sol):
                return sol
            print(tools["violations"](sol)[:5])
    except Exception:
        print(traceback.format_exc()[-3000:])
    return fallback(instance, tools)


def warmup(instance, tools):
    quiet = {"submit": lambda s: None}
    for _ in range(2):
        search(instance, quiet, 1.0, time.perf_counter(), False)
