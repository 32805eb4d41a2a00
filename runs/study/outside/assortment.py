# Exported by evoheur: candidate 12, ok.
# Made by revise from 10.
# From the run 1: model-written (claude).
# Problem assortment_problem, --tools basic.
# Training score 3.30183 at 5 s.

import time
import math
import random
import numpy as np
from numba import njit

CAP = 200000
HM = (1 << 19) - 1
DEBUG = True


@njit
def addpat(key, s, it, q, n, i, j, e, ar, hi, PI, PQ, PN, PS, PA, HT, cnt):
    # store layout (it, q) with item e inserted at (i, j); e < 0: no insertion
    p = cnt[0]
    if p >= CAP:
        return
    h = key & HM
    old = False
    while HT[h] != 0:
        if HT[h] == key:
            # same multiset: refresh its layout
            old = True
            p = HT[h + HM + 1]
            break
        h = (h + 1) & HM
    if e < 0:
        for k in range(n):
            PI[p, k] = it[k]
            PQ[p, k] = q[k]
        nn = n
    else:
        for k in range(n):
            kk = k + 1 if k >= i else k
            PI[p, kk] = it[k]
            PQ[p, kk] = q[k] + 1 if q[k] >= j else q[k]
        PI[p, i] = e
        PQ[p, i] = j
        nn = n + 1
    if old:
        return
    a = 0.0
    for k in range(nn):
        t = PI[p, k] >> 1
        a += ar[t]
        if hi[t] < nn:
            c = 0
            for l in range(nn):
                if (PI[p, l] >> 1) == t:
                    c += 1
            if c > hi[t]:
                return
    HT[h] = key
    HT[h + HM + 1] = p
    PN[p] = nn
    PS[p] = s
    PA[p] = a
    cnt[0] = p + 1


@njit(inline='always')
def U(x):
    return np.uint64(x)


@njit(fastmath=True, error_model='numpy')
def sample(s, L, W, iw, ih, rk, items, v, T, gam, rl, cb, flo, moves, base, margin, starts, skey, keys,
           ar, hi, PI, PQ, PN, PS, PA, HT, cnt):
    NM = PI.shape[1]
    ni = len(items)
    if ni == 0:
        return base
    D = rk[len(rk) - 1] + 1
    Z = np.zeros((D, D))
    B = np.full((D, D), -1e30)
    vmax = max(v[items[0] >> 1], 0.0)
    ew = np.empty(ni)
    sw = np.empty(ni, np.int64)
    sh = np.empty(ni, np.int64)
    sv = np.empty(ni)
    small = 0
    pos = np.zeros(len(iw), np.int64)
    for k in range(ni):
        e = items[k]
        pos[e] = k
        sv[k] = v[e >> 1]
        sw[k] = iw[e]
        sh[k] = ih[e]
        ew[k] = math.exp(max(-600.0, (sv[k] - vmax) / T))
        a = rk[iw[e]]
        b = rk[ih[e]]
        Z[a, b] += ew[k]
        B[a, b] = max(B[a, b], sv[k])
        if sw[k] * sh[k] < sw[small] * sh[small]:
            small = k
    e0 = math.exp(max(-600.0, -vmax / T))
    for a in range(D):
        for b in range(1, D):
            Z[a, b] += Z[a, b - 1]
            B[a, b] = max(B[a, b], B[a, b - 1])
    for a in range(1, D):
        for b in range(D):
            Z[a, b] += Z[a - 1, b]
            B[a, b] = max(B[a, b], B[a - 1, b])
    mind = sw[0]
    minh = sh[0]
    for k in range(ni):
        mind = min(mind, sw[k])
        minh = min(minh, sh[k])
    LF = np.zeros((NM + 2, NM + 2), np.int64)
    UP = np.zeros((NM + 2, NM + 2), np.int64)
    RT = np.zeros((NM + 2, NM + 2), np.int64)
    DN = np.zeros((NM + 2, NM + 2), np.int64)
    cz = np.zeros((NM + 2) * (NM + 2))
    cp = np.zeros(((NM + 2) * (NM + 2), 4), np.int64)
    it = np.zeros(NM + 2, np.int64)
    q = np.zeros(NM + 2, np.int64)
    best = base
    c0 = cnt[0]
    nx = cnt[1]
    si = 0
    n = 0
    left = 0
    build = 0
    bm = 0
    last = -1
    for mv in range(moves):
        if left <= 0:
            last = -1
            p = -1
            u = np.random.random()
            if u < 0.4:
                while nx < cnt[0] and p < 0:
                    cur = 0.0
                    for k in range(PN[nx]):
                        cur += v[PI[nx, k] >> 1]
                    if cur > min(best, cb[PN[nx]]) - 0.35 * margin and cur > flo:
                        p = nx
                    nx += 1
            if p < 0 and u < 0.75 and len(starts) > 0:
                p = starts[si % len(starts)]
                si += 1
            if p >= 0:
                n = np.int64(PN[p])
                for k in range(n):
                    it[k] = PI[p, k]
                    q[k] = PQ[p, k]
                build = 0
                left = 4 + int(rl * 2 * n * n)
            else:
                n = 0
                a = np.random.randint(0, ni)
                b = np.random.randint(0, ni)
                build = int(2.0 * L * W / (sw[a] * sh[a] + sw[b] * sh[b]) + np.random.random())
                if np.random.random() < 0.3:
                    build += np.random.randint(1, 3)
                build = max(1, min(build, NM))
                bm = np.random.randint(0, 2)
                left = 6 + build + int(rl * 4 * build * build)
        left -= 1
        kr = 0
        sub = 0.0
        fil = -1
        if build > 0:
            build -= 1
            fil = small
            if bm == 1:
                fil = np.random.randint(0, ni)
                for k in range(3):
                    a = np.random.randint(0, ni)
                    if sw[a] * sh[a] < sw[fil] * sh[fil]:
                        fil = a
        elif n > 0 and (n >= NM or (left & 15) != 0):
            if last >= 0 and n > 1:
                r = int(np.random.random() * (n - 1))
                if r >= last:
                    r += 1
            else:
                r = int(np.random.random() * n)
            qr = q[r]
            kr = pos[it[r]]
            sub = ew[kr] * (1.0 - gam)
            n -= 1
            for k in range(r, n):
                it[U(k)] = it[U(k + 1)]
                q[U(k)] = q[U(k + 1)]
            for k in range(n):
                q[U(k)] -= np.int64(q[U(k)] > qr)
        cur = 0.0
        key = skey
        for j in range(n + 1):
            RT[U(n), U(j)] = 0
            DN[U(n), U(j)] = 0
        for i in range(n):
            e = it[U(i)]
            cur += v[U(e >> 1)]
            key += keys[U(e >> 1)]
            qi = q[U(i)]
            x = LF[U(i), U(qi)] + iw[U(e)]
            y = UP[U(i), U(qi + 1)] + ih[U(e)]
            i2 = n - 1 - i
            e2 = it[U(i2)]
            q2 = q[U(i2)]
            x2 = RT[U(i2 + 1), U(q2 + 1)] + iw[U(e2)]
            y2 = DN[U(i2 + 1), U(q2)] + ih[U(e2)]
            j = 0
            while j <= n:
                mk = (qi - j) >> 63
                mk2 = (q2 - j) >> 63
                LF[U(i + 1), U(j)] = max(LF[U(i), U(j)], x & mk)
                UP[U(i + 1), U(j)] = max(UP[U(i), U(j)], y & ~mk)
                RT[U(i2), U(j)] = max(RT[U(i2 + 1), U(j)], x2 & ~mk2)
                DN[U(i2), U(j)] = max(DN[U(i2 + 1), U(j)], y2 & mk2)
                j += 1
        mg = margin * max(0.0, 1.0 - (cnt[0] - c0) * 0.002) - 1e-6
        thr = max(flo, min(best, cb[n + 1] + 0.4 * mg) - mg)
        if n > 0 and cur > best - mg and HT[key & HM] != key:
            addpat(key, s, it, q, n, np.int64(0), np.int64(0), np.int64(-1),
                   ar, hi, PI, PQ, PN, PS, PA, HT, cnt)
        nw = mind
        nh = minh
        if fil >= 0:
            nw = sw[fil]
            nh = sh[fil]
        nc = 0
        for i in range(n + 1):
            for j in range(n + 1):
                fw = L - LF[U(i), U(j)] - RT[U(i), U(j)]
                fh = W - UP[U(i), U(j)] - DN[U(i), U(j)]
                cp[U(nc), 0] = i
                cp[U(nc), 1] = j
                cp[U(nc), 2] = fw
                cp[U(nc), 3] = fh
                nc += np.int64((fw >= nw) & (fh >= nh))
        last = -1
        if nc == 0:
            continue
        if fil >= 0:
            c = int(np.random.random() * nc)
            pick = fil
        else:
            tot = 0.0
            for c in range(nc):
                fw = cp[U(c), 2]
                fh = cp[U(c), 3]
                a = rk[U(fw)]
                b = rk[U(fh)]
                tot += Z[U(a), U(b)] - sub * np.float64((sw[U(kr)] <= fw) & (sh[U(kr)] <= fh))
                cz[U(c)] = tot
                bv = cur + B[U(a), U(b)]
                if bv > thr:
                    if bv > cb[n + 1]:
                        cb[n + 1] = bv
                    if bv > best:
                        best = bv
                    thr = max(flo, min(best, cb[n + 1] + 0.4 * mg) - mg)
                    thr = min(thr, max(best, cb[n + 1]))
                    for k in range(ni):
                        if cur + sv[k] <= thr:
                            break
                        if sw[k] <= fw and sh[k] <= fh:
                            k2 = key + keys[items[k] >> 1]
                            if (mv & 7) == 0 or HT[k2 & HM] != k2:
                                addpat(k2, s, it, q, n, cp[c, 0], cp[c, 1], items[k],
                                       ar, hi, PI, PQ, PN, PS, PA, HT, cnt)
            u = np.random.random() * (tot + e0)
            if u >= tot:
                continue
            c = 0
            while c < nc - 1 and cz[U(c)] <= u:
                c += 1
            if c > 0:
                u -= cz[c - 1]
            fw = cp[c, 2]
            fh = cp[c, 3]
            pick = -1
            keep = ew[kr]
            ew[kr] = keep - sub
            for k in range(ni):
                u -= ew[U(k)] * np.float64((sw[U(k)] <= fw) & (sh[U(k)] <= fh))
                if u < 0.0:
                    pick = k
                    break
            ew[kr] = keep
            if pick < 0 or sw[pick] > fw or sh[pick] > fh:
                continue
        i = cp[c, 0]
        j = cp[c, 1]
        for k in range(n):
            q[U(k)] += np.int64(q[U(k)] >= j)
        for k in range(n, i, -1):
            it[U(k)] = it[U(k - 1)]
            q[U(k)] = q[U(k - 1)]
        it[i] = items[pick]
        q[i] = j
        n += 1
        last = i
    return best


@njit(fastmath=True, error_model='numpy')
def lp(s1, s2, basis, atup, rhofix, lo, hi, SA, PI, PN, PS, PA, npool):
    m = len(lo)
    tol = 1e-10 * SA[len(SA) - 1]
    cols = np.empty(npool, np.int64)
    nc = 0
    for p in range(m, npool):
        if PS[p] == s1 or PS[p] == s2:
            cols[nc] = p
            nc += 1
    Bi = np.zeros((m, m))
    M = np.zeros((m, 2 * m))
    for attempt in range(2):
        for i in range(m):
            for k in range(2 * m):
                M[i, k] = 0.0
        for r in range(m):
            M[r, m + r] = 1.0
            p = basis[r]
            if p < 0:
                M[-1 - p, r] = -1.0
            else:
                for k in range(PN[p]):
                    M[PI[p, k] >> 1, r] += 1.0
        ok = True
        for c in range(m):
            b = c
            for i in range(c, m):
                if abs(M[i, c]) > abs(M[b, c]):
                    b = i
            if abs(M[b, c]) < 1e-10:
                ok = False
                break
            f = 1.0 / M[b, c]
            for k in range(2 * m):
                t = M[b, k]
                M[b, k] = M[c, k]
                M[c, k] = t * f
            for i in range(m):
                f = M[i, c]
                if i != c and f != 0.0:
                    for k in range(2 * m):
                        M[i, k] -= f * M[c, k]
        if ok:
            break
        for r in range(m):
            basis[r] = r
            atup[r] = 1
    isb = np.zeros(m, np.int64)
    for r in range(m):
        if basis[r] < 0:
            isb[-1 - basis[r]] = 1
        for k in range(m):
            Bi[r, k] = M[r, m + k]
    x = np.zeros(m)
    for i in range(m):
        if isb[i] == 0:
            t = hi[i] if atup[i] == 1 else lo[i]
            for r in range(m):
                x[r] += Bi[r, i] * t
    y = np.zeros(m)
    col = np.zeros(m)
    rc = np.zeros(nc)
    NB = 128
    cand = np.full(NB, -1, np.int64)
    cv = np.zeros(NB)
    rho = 0.0
    obj = 0.0
    maxit = 1000 + 40 * m
    for itn in range(maxit + 1):
        us = 0.0
        st = 0.0
        for r in range(m):
            p = basis[r]
            if p >= 0:
                us += PA[p] * x[r]
                st += SA[PS[p]] * x[r]
        rho = rhofix if rhofix > 0 else us / max(st, 1e-9)
        obj = rho * st - us
        for i in range(m):
            y[i] = 0.0
        for r in range(m):
            p = basis[r]
            if p >= 0:
                f = rho * SA[PS[p]] - PA[p]
                for i in range(m):
                    y[i] += f * Bi[r, i]
        bd = -tol
        ent = 0
        found = False
        for i in range(m):
            if isb[i] == 0 and hi[i] > lo[i]:
                d = -y[i] if atup[i] == 1 else y[i]
                if d * 3 < bd and d < -tol:
                    bd = d * 3
                    ent = -1 - i
                    found = True
        for c in range(NB):
            p = cand[c]
            if p >= 0:
                d = rho * SA[PS[p]] - PA[p]
                for k in range(PN[p]):
                    d -= y[U(PI[U(p), U(k)] >> 1)]
                if d < bd:
                    bd = d
                    ent = p
                    found = True
        if (not found) or itn == maxit or itn % 25 == 24:
            for c in range(NB):
                cand[c] = -1
                cv[c] = -tol
            for c in range(nc):
                p = cols[c]
                d = rho * SA[PS[p]] - PA[p]
                for k in range(PN[p]):
                    d -= y[U(PI[U(p), U(k)] >> 1)]
                rc[c] = d
                if d < cv[c & 127]:
                    cv[c & 127] = d
                    cand[c & 127] = p
                    if d < bd:
                        bd = d
                        ent = p
                        found = True
        if (not found) or itn == maxit:
            break
        sg = 1.0
        step = 1e30
        if ent < 0:
            i = -1 - ent
            if atup[i] == 1:
                sg = -1.0
            step = hi[i] - lo[i]
            for r in range(m):
                col[r] = -Bi[r, i]
        else:
            for r in range(m):
                t = 0.0
                for k in range(PN[ent]):
                    t += Bi[r, PI[ent, k] >> 1]
                col[r] = t
        lr = -1
        lu = 0
        bp = 0.0
        for r in range(m):
            a = col[r] * sg
            p = basis[r]
            up = 0
            if a > 1e-7:
                t = (x[r] - (lo[-1 - p] if p < 0 else 0.0)) / a
            elif a < -1e-7 and p < 0:
                t = (x[r] - hi[-1 - p]) / a
                up = 1
            else:
                continue
            t = max(t, 0.0)
            a = abs(a) * (1.0 + np.random.random())
            if t < step - 1e-10 or (t < step + 1e-10 and a > bp):
                step = t
                lr = r
                lu = up
                bp = a
        if step > 1e29:
            break
        for r in range(m):
            x[r] -= step * sg * col[r]
        if lr < 0:
            atup[-1 - ent] = 1 - atup[-1 - ent]
            continue
        p = basis[lr]
        if p < 0:
            isb[-1 - p] = 0
            atup[-1 - p] = lu
        if ent < 0:
            i = -1 - ent
            isb[i] = 1
            x[lr] = (hi[i] if atup[i] == 1 else lo[i]) + sg * step
        else:
            x[lr] = step
        basis[lr] = ent
        f = 1.0 / col[lr]
        for k in range(m):
            Bi[lr, k] *= f
        for r in range(m):
            f = col[r]
            if r != lr and f != 0.0:
                for k in range(m):
                    Bi[r, k] -= f * Bi[lr, k]
    return rho, obj, y, x, Bi, cols[:nc], rc


@njit(fastmath=True, error_model='numpy')
def choose(s, cols, rc, base, avg, K, target, NM, PN, PS, VC):
    # restart patterns, best known value per piece count, and archive width
    cmin = np.full(NM + 3, 1e18)
    idx = np.empty(len(cols), np.int64)
    hist = np.zeros(41, np.int64)
    k = 0
    for c in range(len(cols)):
        if rc[c] < 0.5 * avg and PS[cols[c]] == s:
            n = PN[cols[c]]
            cmin[n] = min(cmin[n], rc[c])
            hist[min(40, int(max(rc[c], 0.0) / avg * 200))] += 1
            idx[k] = c
            k += 1
    t = 0
    width = 0.0
    for b in range(40):
        t += hist[b]
        width += 0.005 * avg
        if t > target:
            break
    cb = base - cmin
    if k == 0:
        return np.zeros(0, np.int64), cb, width
    w = np.empty(k)
    tot = np.zeros(NM + 3)
    num = np.zeros(NM + 3)
    tau = 0.3 * max(width, 0.05 * avg)
    for j in range(k):
        p = cols[idx[j]]
        n = PN[p]
        e = math.exp(-min(30.0, (rc[idx[j]] - cmin[n]) / tau))
        num[n] += e
        w[j] = e / (1.0 + 0.5 * VC[p])
        tot[n] += w[j]
    for n in range(NM + 3):
        if num[n] > 0:
            tot[n] = math.exp(-max(cmin[n], 0.0) / (0.15 * avg)) * n * n * num[n] ** 0.4 / tot[n]
    acc = 0.0
    for j in range(k):
        acc += w[j] * tot[PN[cols[idx[j]]]]
        w[j] = acc
    out = np.empty(K, np.int64)
    for a in range(K):
        j = min(k - 1, np.searchsorted(w, np.random.random() * acc))
        out[a] = cols[idx[j]]
        VC[out[a]] += 1
    return out, cb, width


@njit(error_model='numpy')
def blocks(s, L, W, iw, ih, items, v, base, margin, pin, buf, skey, keys,
           ar, hi, PI, PQ, PN, PS, PA, HT, cnt):
    # guillotine DP, then pinwheels of five guillotine blocks
    NM = PI.shape[1]
    F = buf[:(L + 1) * (W + 1)].reshape((L + 1, W + 1))
    mw = L + 1
    mh = W + 1
    lam = 0.0
    for e in items:
        if v[e >> 1] > 0:
            mw = min(mw, iw[e])
            mh = min(mh, ih[e])
            lam = max(lam, v[e >> 1] / (iw[e] * ih[e]))
    if mw > L:
        return
    F[:mw, :] = 0.0
    row = np.zeros(W + 1)
    use = np.zeros(L + 1, np.int64)
    hb = np.empty((L + 1, W + 1), np.int16)
    nh = np.zeros(L + 1, np.int64)
    wb = np.empty((W + 1, L + 1), np.int16)
    nw = np.zeros(W + 1, np.int64)
    for w in range(mw, L + 1):
        for e in items:
            if iw[e] == w:
                row[ih[e]] = max(row[ih[e]], v[e >> 1])
        for c in range(mw, w // 2 + 1):
            if use[c] and use[w - c]:
                for h in range(W + 1):
                    t = F[U(c), U(h)] + F[U(w - c), U(h)]
                    r = row[U(h)]
                    row[U(h)] = t if t > r else r
        k = 0
        for h in range(mh, W + 1):
            t = row[U(h)]
            if t > row[U(h - 1)] + 1e-7:
                hb[w, k] = h
                k += 1
                for j in range(k):
                    g = hb[U(w), U(j)]
                    if h + g > W:
                        break
                    row[U(h + g)] = max(row[U(h + g)], t + row[U(g)])
            else:
                t = row[U(h - 1)]
                row[U(h)] = t
            if t > F[U(w - 1), U(h)] + 1e-7:
                use[w] = 1
                wb[U(h), U(nw[U(h)])] = w
                nw[U(h)] += 1
        nh[w] = k
        for h in range(W + 1):
            F[U(w), U(h)] = row[U(h)]
    thr = max(base, F[L, W]) - margin
    M = 61
    bv = np.zeros(M)
    bd = np.zeros((M, 10), np.int64)
    for c in range(L // 2 + 1):
        t = F[c, W] + F[L - c, W]
        b = int(t * 7.31) % M
        if t > thr and t > bv[b]:
            bv[b] = t
            bd[b, :] = 0
            bd[b, 0] = c
            bd[b, 1] = W
            bd[b, 2] = L - c
            bd[b, 3] = W
    for c in range(W // 2 + 1):
        t = F[L, c] + F[L, W - c]
        b = int(t * 7.31) % M
        if t > thr and t > bv[b]:
            bv[b] = t
            bd[b, :] = 0
            bd[b, 0] = L
            bd[b, 1] = c
            bd[b, 6] = L
            bd[b, 7] = W - c
    if pin:
        ops = 0
        for wa in range(mw, L - mw + 1):
            if ops > 3000000:
                break
            for i in range(nh[wa]):
                ha = np.int64(hb[wa, i])
                if ha > W - mh:
                    break
                fa = F[wa, ha]
                if fa <= F[wa - 1, ha] + 1e-7:
                    continue
                for j in range(nh[L - wa] - 1, -1, -1):
                    h2 = np.int64(hb[L - wa, j])
                    if h2 <= ha:
                        break
                    if h2 > W - mh:
                        continue
                    fb = fa + F[L - wa, h2]
                    if fb + lam * (L * W - wa * ha - (L - wa) * h2) <= thr:
                        continue
                    hc = W - h2
                    for k in range(nw[hc] - 1, -1, -1):
                        wc = np.int64(wb[U(hc), U(k)])
                        if wc + wa <= L:
                            break
                        ops += 1
                        t = fb + F[U(wc), U(hc)] + F[U(L - wc), U(W - ha)] + F[U(wa + wc - L), U(h2 - ha)]
                        if t > thr:
                            b = int(t * 7.31) % M
                            if t > bv[b]:
                                bv[b] = t
                                bd[b, 0] = wa
                                bd[b, 1] = ha
                                bd[b, 2] = L - wa
                                bd[b, 3] = h2
                                bd[b, 4] = wc
                                bd[b, 5] = hc
                                bd[b, 6] = L - wc
                                bd[b, 7] = W - ha
                                bd[b, 8] = wa + wc - L
                                bd[b, 9] = h2 - ha
    o1 = (0.0, 3.0, 4.0, 1.0, 2.0)
    o2 = (3.0, 4.0, 1.0, 0.0, 2.0)
    S = np.zeros((NM + 10, 5))
    le = np.zeros(NM + 2, np.int64)
    k1 = np.zeros(NM + 2)
    k2 = np.zeros(NM + 2)
    it = np.zeros(NM + 2, np.int64)
    q = np.zeros(NM + 2, np.int64)
    for b in range(M):
        if bv[b] <= 0:
            continue
        for k in range(5):
            S[k, 0] = bd[b, 2 * k]
            S[k, 1] = bd[b, 2 * k + 1]
            S[k, 2] = o1[k]
            S[k, 3] = o2[k]
            S[k, 4] = 1.0
        sp = 5
        n = 0
        while sp > 0 and n < NM and sp < NM + 8:
            sp -= 1
            w = int(S[sp, 0])
            h = int(S[sp, 1])
            t = F[w, h]
            if t <= 1e-4:
                continue
            t -= 1e-5
            while F[w - 1, h] >= t:
                w -= 1
            while F[w, h - 1] >= t:
                h -= 1
            leaf = -1
            for e in items:
                if iw[e] == w and ih[e] == h and v[e >> 1] >= t:
                    leaf = e
                    break
            if leaf >= 0:
                le[n] = leaf
                k1[n] = S[sp, 2]
                k2[n] = S[sp, 3]
                n += 1
                continue
            cw = 0
            ch = 0
            for c in range(mw, w // 2 + 1):
                if F[c, h] + F[w - c, h] >= t:
                    cw = c
                    break
            if cw == 0:
                for c in range(mh, h // 2 + 1):
                    if F[w, c] + F[w, h - c] >= t:
                        ch = c
                        break
                if ch == 0:
                    continue
            half = S[sp, 4] * 0.5
            S[sp, 4] = half
            S[sp + 1, 4] = half
            S[sp + 1, 2] = S[sp, 2] + half
            S[sp + 1, 3] = S[sp, 3]
            S[sp + 1, 0] = w - cw
            S[sp + 1, 1] = h - ch
            if cw > 0:
                S[sp, 0] = cw
                S[sp, 1] = h
                S[sp + 1, 3] += half
            else:
                S[sp, 0] = w
                S[sp, 1] = ch
                S[sp, 3] += half
            sp += 2
        key = skey
        for i in range(n):
            r1 = 0
            r2 = 0
            for j in range(n):
                if k1[j] < k1[i]:
                    r1 += 1
                if k2[j] < k2[i]:
                    r2 += 1
            it[r1] = le[i]
            q[r1] = r2
            key += keys[le[i] >> 1]
        if n > 0:
            addpat(key, s, it, q, n, np.int64(0), np.int64(0), np.int64(-1),
                   ar, hi, PI, PQ, PN, PS, PA, HT, cnt)


@njit
def dense(cols, m, PI, PN):
    A = np.zeros((len(cols), m))
    for c in range(len(cols)):
        p = cols[c]
        for k in range(PN[p]):
            A[c, PI[p, k] >> 1] += 1.0
    return A


@njit(fastmath=True, error_model='numpy')
def bnb(T0, d0, nb0, sg0, bas0, beta0, obj0, lb, ub, nc, cutoff, maxwork, prio, noise, upb,
        pc, pn, T, d, nb, sg, xb):
    R = len(bas0)
    nv = len(lb)
    MD = 400
    bas = np.empty((MD, R), np.int64)
    beta = np.empty((MD, R))
    obj = np.zeros(MD)
    off = np.zeros(MD + 1, np.int64)
    bv = np.zeros(MD, np.int64)
    bx = np.zeros(MD)
    ol = np.zeros(MD)
    ou = np.zeros(MD)
    first = np.zeros(MD, np.int64)
    stage = np.zeros(MD, np.int64)
    pen = np.zeros((MD, 2))
    fix = np.zeros(nv)
    pv = np.zeros(R)
    f0 = np.zeros(R)
    f1 = np.zeros(R)
    m0 = np.zeros(R)
    m1 = np.zeros(R)
    for r in range(R):
        bas[0, r] = bas0[r]
        beta[0, r] = beta0[r]
    obj[0] = obj0
    for j in range(len(d0)):
        w = nb0[j]
        if w < nc and lb[w] > 0:
            obj[0] += d0[j] * lb[w]
            for r in range(R):
                beta[0, r] -= T0[j, r] * lb[w]
    e = 0
    for j in range(len(d0)):
        w = nb0[j]
        if d0[j] >= cutoff - obj[0] or lb[w] == ub[w]:
            fix[w] = lb[w] if sg0[j] > 0 else ub[w]
        else:
            for r in range(R):
                T[e, r] = T0[j, r]
            d[e] = d0[j]
            nb[e] = w
            sg[e] = sg0[j]
            e += 1
    off[1] = e
    work = 0
    nodes = 0
    found = False
    complete = True
    dep = 0
    enter = True
    while dep >= 0:
        if enter:
            enter = False
            nodes += 1
            if work > maxwork:
                complete = False
                break
            a = off[dep]
            b = off[dep + 1]
            z = obj[dep]
            ok = z < cutoff
            its = 0
            work += 2 * (b - a) + 30
            while ok:
                lr = -1
                delta = 1e-6
                s = 1.0
                for r in range(R):
                    w = bas[U(dep), U(r)]
                    t = beta[U(dep), U(r)]
                    if lb[U(w)] - t > delta:
                        delta = lb[w] - t
                        lr = r
                        s = 1.0
                    elif t - ub[U(w)] > delta:
                        delta = t - ub[w]
                        lr = r
                        s = -1.0
                if lr < 0:
                    break
                its += 1
                if its > 100 + 8 * R:
                    ok = False
                    complete = False
                    break
                q = -1
                br = 0.0
                for j in range(a, b):
                    t = (-s * T[U(j), U(lr)] - 1e-7) / (d[U(j)] + 1e-7)
                    if t > br:
                        br = t
                        q = j
                if q < 0:
                    ok = False
                    break
                ia = 1.0 / (-s * T[q, lr])
                dq = d[q]
                z += dq * delta * ia
                if z >= cutoff:
                    ok = False
                    break
                work += b - a + 10
                sq = sg[q]
                for r in range(R):
                    pv[U(r)] = T[U(q), U(r)]
                    beta[U(dep), U(r)] -= pv[U(r)] * delta * ia
                for j in range(a, b):
                    f = -s * T[U(j), U(lr)] * ia
                    if abs(f) > 1e-12:
                        for r in range(R):
                            T[U(j), U(r)] -= f * pv[U(r)]
                        d[U(j)] = max(0.0, d[U(j)] - dq * f)
                        T[U(j), U(lr)] = sq * f
                for r in range(R):
                    T[U(q), U(r)] = pv[U(r)] * ia
                T[q, lr] = -sq * ia
                d[q] = dq * ia
                w = nb[q]
                beta[dep, lr] = (lb[w] if sq > 0 else ub[w]) + sq * delta * ia
                nb[q] = bas[dep, lr]
                sg[q] = s
                bas[dep, lr] = w
            if dep > 0:
                k = dep - 1
                dr = first[k] if stage[k] == 1 else 1 - first[k]
                f = bx[k] - np.floor(bx[k])
                if dr == 1:
                    f = 1.0 - f
                t = ((z if ok else cutoff) - obj[k]) / max(f, 0.1)
                pc[bv[k], dr] += t
                pn[bv[k], dr] += 1.0
                pc[nv, dr] += t
                pn[nv, dr] += 1.0
            if not ok:
                dep -= 1
                continue
            obj[dep] = z
            nf = 0
            for r in range(R):
                f = beta[dep, r] - np.floor(beta[dep, r])
                m0[r] = 0.0
                m1[r] = 0.0
                if f > 1e-5 and f < 1 - 1e-5:
                    nf += 1
                    f0[r] = 1.0 / f
                    f1[r] = -1.0 / (1.0 - f)
                else:
                    f0[r] = 0.0
                    f1[r] = 0.0
            if nf == 0:
                for w in range(nv):
                    xb[w] = fix[w]
                for j in range(a, b):
                    xb[nb[j]] = lb[nb[j]] if sg[j] > 0 else ub[nb[j]]
                for r in range(R):
                    xb[bas[dep, r]] = np.floor(beta[dep, r] + 0.5)
                found = True
                cutoff = z - 1e-3
                dep -= 1
                continue
            gap = cutoff - z
            for j in range(a, b):
                if d[U(j)] < gap and lb[U(nb[U(j)])] < ub[U(nb[U(j)])]:
                    f = 1.0 / (d[U(j)] + 1e-6)
                    for r in range(R):
                        t = T[U(j), U(r)]
                        u0 = t * f0[U(r)]
                        u1 = t * f1[U(r)]
                        u0 = (u0 if u0 < 1.0 else 1.0) * f
                        u1 = (u1 if u1 < 1.0 else 1.0) * f
                        v0 = m0[U(r)]
                        v1 = m1[U(r)]
                        m0[U(r)] = u0 if u0 > v0 else v0
                        m1[U(r)] = u1 if u1 > v1 else v1
            bs = -1.0
            g0 = pc[nv, 0] / (pn[nv, 0] + 1e-9)
            g1 = pc[nv, 1] / (pn[nv, 1] + 1e-9)
            for r in range(R):
                if f0[r] == 0.0:
                    continue
                p0 = 1.0 / (m0[r] + 1e-12) - 1e-6
                p1 = 1.0 / (m1[r] + 1e-12) - 1e-6
                if p0 >= gap and p1 >= gap:
                    ok = False
                    break
                w = bas[dep, r]
                f = 1.0 / f0[r]
                e0 = min(gap, max(p0, 0.0) + f * (pc[w, 0] + g0) / (pn[w, 0] + 1.0)) + 1e-4 * gap
                e1 = min(gap, max(p1, 0.0) + (1 - f) * (pc[w, 1] + g1) / (pn[w, 1] + 1.0)) + 1e-4 * gap
                sc = e0 * e1 * prio[w]
                if noise > 0:
                    sc *= 1.0 + noise * np.random.random()
                if p0 >= gap or p1 >= gap:
                    sc *= 30.0
                if sc > bs:
                    bs = sc
                    bv[dep] = w
                    bx[dep] = beta[dep, r]
                    pen[dep, 0] = p0
                    pen[dep, 1] = p1
                    if w < nc:
                        first[dep] = 1 if e1 < e0 * upb else 0
                    else:
                        first[dep] = 1 if e1 < e0 else 0
            if ok and (dep >= MD - 2 or b + (b - a) >= len(d)):
                ok = False
                complete = False
            if not ok:
                dep -= 1
                continue
            stage[dep] = 0
            ol[dep] = lb[bv[dep]]
            ou[dep] = ub[bv[dep]]
        w = bv[dep]
        lb[w] = ol[dep]
        ub[w] = ou[dep]
        if stage[dep] == 2:
            dep -= 1
            continue
        dr = first[dep] if stage[dep] == 0 else 1 - first[dep]
        stage[dep] += 1
        gap = cutoff - obj[dep]
        if pen[dep, dr] >= gap:
            continue
        if dr == 0:
            ub[w] = np.floor(bx[dep])
        else:
            lb[w] = np.floor(bx[dep]) + 1.0
        e = off[dep + 1]
        for j in range(off[dep], off[dep + 1]):
            w = nb[U(j)]
            if d[U(j)] >= gap or lb[U(w)] == ub[U(w)]:
                fix[w] = lb[w] if sg[j] > 0 else ub[w]
            else:
                for r in range(R):
                    T[U(e), U(r)] = T[U(j), U(r)]
                d[U(e)] = d[U(j)]
                nb[U(e)] = w
                sg[U(e)] = sg[U(j)]
                e += 1
        for r in range(R):
            bas[U(dep + 1), U(r)] = bas[U(dep), U(r)]
            beta[U(dep + 1), U(r)] = beta[U(dep), U(r)]
        obj[dep + 1] = obj[dep]
        dep += 1
        off[dep + 1] = e
        enter = True
    return found, complete, nodes


class Pair:
    def __init__(self, a, b, m):
        self.a = a
        self.b = b
        self.ss = (a,) if a == b else (a, b)
        self.basis = np.arange(m, dtype=np.int64)
        self.atup = np.ones(m, np.int64)
        self.w = 1.0
        self.proved = -1


def solve(instance, tools, time_limit_s):
    return solve1(instance, tools, time_limit_s)


def solve1(instance, tools, time_limit_s, verbose=False):
    clock = time.perf_counter
    t0 = clock()
    TL = time_limit_s * 0.92 - 0.05
    end = t0 + TL

    def log(*a):
        if verbose:
            print("%.2f" % (clock() - t0), *a)

    pcs = instance['pieces']
    sts = instance['stocks']
    m = len(pcs)
    ns = len(sts)
    dims = [o[k] for o in list(pcs) + list(sts) for k in ('length', 'width')]
    if all(float(x).is_integer() for x in dims):
        scale = 1.0
        eps = 0.0
    else:
        scale = 100000.0 / max(dims)
        eps = 1e-6
    iw = np.zeros(2 * m, np.int64)
    ih = np.zeros(2 * m, np.int64)
    for i, p in enumerate(pcs):
        iw[2 * i] = ih[2 * i + 1] = math.ceil(p['length'] * scale + eps)
        ih[2 * i] = iw[2 * i + 1] = math.ceil(p['width'] * scale + eps)
    SL = [int(math.ceil(s['length'] * scale + eps)) for s in sts]
    SW = [int(math.ceil(s['width'] * scale + eps)) for s in sts]
    if eps:
        SL = [x - 1 for x in SL]
        SW = [x - 1 for x in SW]
    ar = np.array([p['length'] * p['width'] for p in pcs], dtype=np.float64)
    lo = np.array([p['min'] for p in pcs], dtype=np.float64)
    hi = np.array([p['max'] for p in pcs], dtype=np.float64)
    sa = [float(s['length'] * s['width']) for s in sts]
    SA = np.array(sa + [50 * max(sa)])
    rk = np.zeros(max(max(SL), max(SW), int(iw.max())) + 2, np.int64)
    rk[iw] = 1
    rk = np.cumsum(rk).astype(np.int64)
    NM = int(max(2, min(100, max(sa) // ar.min())))
    PI = np.zeros((CAP, NM), np.int16)
    PQ = np.zeros((CAP, NM), np.int8)
    PN = np.zeros(CAP, np.int32)
    PS = np.zeros(CAP, np.int32)
    PA = np.zeros(CAP)
    HT = np.zeros(2 * HM + 2, np.int64)
    cnt = np.array([m, m], np.int64)
    usedp = max(max(SL), max(SW)) <= 600
    buf = np.empty((max(SL) + 1) * (max(SW) + 1) if usedp else 1)
    PI[:m, 0] = 2 * np.arange(m)
    PN[:m] = 1
    PS[:m] = ns
    keys = np.array([random.getrandbits(55) + 1 for _ in range(m)], np.int64)
    skeys = [random.getrandbits(55) + 1 for _ in range(ns)]
    avg = float(ar.mean())
    fit = []
    singles = []
    cover = []
    z2 = np.zeros(2, np.int64)
    for s in range(ns):
        f = (iw <= SL[s]) & (ih <= SW[s]) & (np.repeat(hi, 2) > 0)
        f[1::2] &= iw[1::2] != ih[1::2]
        f = np.nonzero(f)[0].astype(np.int64)
        fit.append(f)
        c0 = int(cnt[0])
        for e in f.tolist():
            addpat(skeys[s] + int(keys[e >> 1]), s, z2, z2, 0, 0, 0, e,
                   ar, hi, PI, PQ, PN, PS, PA, HT, cnt)
        singles.append(np.arange(c0, int(cnt[0]), dtype=np.int64))
        cv = lo <= 0
        cv[f >> 1] = True
        cover.append(cv)
    T1 = avg / math.sqrt(m)
    none = np.zeros(0, np.int64)

    VC = np.zeros(CAP, np.int32)
    hard = [min(3.0, max(0.03, (sa[s] / avg / 5.0) ** 3.5)) for s in range(ns)]
    fresh = [0]

    def run(s, v, moves, base, margin, starts, cb):
        f = fit[s]
        items = f[np.argsort(-v[f >> 1])]
        T = T1 * 0.16 * 4.0 ** random.random()
        rl = 0.45
        if m > 12 and random.random() < min(0.85, 0.45 * hard[s]):
            # many-piece layouts are found by cold, short runs
            T = T1 * 0.11 * 2.3 ** random.random()
            rl = 0.35
        return sample(s, SL[s], SW[s], iw, ih, rk, items, v, T, 0.25, rl, cb, float(base - 0.45 * avg),
                      int(moves * hard[s]) + 30, float(base),
                      float(margin), starts, skeys[s], keys, ar, hi, PI, PQ, PN, PS, PA, HT, cnt)

    def LP(P, rho=-1.0):
        res = lp(P.a, P.b, P.basis, P.atup, float(rho), lo, hi, SA, PI, PN, PS, PA, int(cnt[0]))
        if rho < 0:
            P.w = 1.0 - res[0]
        return res

    def price(P, moves, margin=-1.0, rho=-1.0):
        rho, obj, y, x, Bi, cols, rc = LP(P, rho)
        v = ar + y
        gap = min(max(-obj, 0.0), 0.25 * avg)
        for s in P.ss:
            K = int(moves * hard[s] / (12 + 1.7 * (sa[s] / avg) ** 2)) + 1
            st, cb, wd = choose(s, cols, rc, rho * sa[s], avg, K, 2000 if margin < 0 else 1000,
                                NM, PN, PS, VC)
            c0 = int(cnt[0])
            if margin == -2.0:
                wd = max(wd, gap * 1.1)
            elif margin > 0:
                wd = min(wd, margin * avg)
            cnt[1] = c0
            if usedp and hard[s] > 0.5 and (margin < 0 or margin > 0.1):
                for r in range(3 if margin < 0 and hard[s] > 1.5 else 1):
                    v2 = v
                    if r > 0 or random.random() < 0.4:
                        v2 = v + ar * (random.choice((0.004, 0.01, 0.02)) * np.random.randn(m))
                        if r > 0:
                            v2 = v2 + random.choice((0.0, 0.05, 0.1, 0.2)) * avg
                    blocks(s, SL[s], SW[s], iw, ih, fit[s], v2, float(rho * sa[s]), 0.06 * avg,
                           bool(margin < 0 or margin > 0.18), buf, skeys[s], keys,
                           ar, hi, PI, PQ, PN, PS, PA, HT, cnt)
            run(s, v, moves, rho * sa[s], wd, st, cb)
            if margin == -2.0 and cnt[0] > c0:
                val = dense(np.arange(c0, int(cnt[0]), dtype=np.int64), m, PI, PN) @ v
                fresh[0] += int((val > rho * sa[s] - min(gap, 0.06 * avg) - (0.015 * avg if obj < 0 else 0)).sum())

    quality = []
    for s in range(ns):
        b = 0.0
        for k in range(4):
            v = ar * (1 + 0.05 * k * np.random.randn(m))
            cnt[1] = cnt[0]
            r = run(s, v, 400, 0.0, 0.05 * avg, none, np.full(NM + 3, 1e18))
            if k == 0:
                b = r / sa[s]
        quality.append(b)
    pl = [(a, b) for a in range(ns) for b in range(a + 1, ns)] or [(0, 0)]
    pl = [p for p in pl if (cover[p[0]] | cover[p[1]]).all()]
    pl.sort(key=lambda p: -(quality[p[0]] + quality[p[1]] + 0.01 * (sa[p[0]] + sa[p[1]]) / avg))
    pairs = [Pair(a, b, m) for a, b in pl[:200]]
    act = pairs[:]
    sched = [(500, 1.5), (600, 1.0), (800, .7), (1000, .5), (1500, .35), (2000, .25), (3000, .18),
             (4000, .13), (5000, .1)]
    eff = min(1.5, max(0.25, (m / 30.0) ** 1.2))
    for k, (mv, mg) in enumerate(sched):
        stop = False
        for P in act:
            price(P, 0.75 * mv * eff, 0.04 + 0.04 * k)
            if k >= 3:
                price(P, 0.75 * mv * eff, 0.2 if k >= 5 else 0.09)
            if clock() - t0 > 0.5 * TL:
                stop = True
                break
        if stop:
            break
        if k >= 1:
            if k % 4 == 3:
                wb = min(P.w for P in act)
                act = [P for P in pairs if P.w <= wb * 2.5 + 1e-9]
            for P in act:
                LP(P)
            act.sort(key=lambda P: P.w)
            act = [P for P in act if P.w <= act[0].w * (1 + mg) + 1e-9]
            if k % 2:
                log('cg', k, len(act), cnt[0], [(P.ss, round(P.w, 6)) for P in act[:3]])
    pairs.sort(key=lambda P: P.w)

    inc = {'rho': -1.0, 'sol': None, 'P': None, 'ver': 0, 'out': None, 'sent': -1}

    def output():
        if inc['sent'] == inc['ver']:
            return inc['out']
        pl = {}
        for p, c in inc['sol'].items():
            n = int(PN[p])
            it = PI[p, :n].tolist()
            q = PQ[p, :n].tolist()
            xs = []
            ys = []
            for i in range(n):
                x = 0
                y = 0
                for k in range(i):
                    if q[k] < q[i]:
                        x = max(x, xs[k] + int(iw[it[k]]))
                    else:
                        y = max(y, ys[k] + int(ih[it[k]]))
                xs.append(x)
                ys.append(y)
            for _ in range(c):
                pl[len(pl) + 1] = {'stock_type': int(PS[p]) + 1, 'placements': [
                    {'piece': (it[i] >> 1) + 1, 'x': xs[i] / scale, 'y': ys[i] / scale,
                     'orientation': it[i] & 1} for i in range(n)]}
        inc['out'] = {'objective': 1.0 - inc['rho'], 'placements': pl}
        inc['sent'] = inc['ver']
        tools['submit'](inc['out'])
        return inc['out']

    def offer(P, ids, A, x, tag):
        c = x @ A
        if (c < lo - 1e-6).any() or (c > hi + 1e-6).any() or (x < 0).any():
            return False
        st = float(x @ SA[PS[ids]])
        if st <= 0:
            return False
        r = float(x @ PA[ids]) / st
        if r > inc['rho'] + 1e-12:
            inc['rho'] = r
            inc['sol'] = {int(ids[j]): int(round(x[j])) for j in np.nonzero(x > 0.5)[0]}
            inc['P'] = P
            inc['ver'] += 1
            return True
        return False

    def greedy(P):
        rho, obj, y, xB, Bi, cols, rc = LP(P)
        bm = P.basis >= m
        ids = np.unique(np.concatenate([P.basis[bm], cols[np.argsort(rc)[:1000]],
                                        singles[P.a], singles[P.b]]))
        A = dense(ids, m, PI, PN)
        x = np.zeros(len(ids))
        x[np.searchsorted(ids, P.basis[bm])] = np.floor(xB[bm] + 1e-7)
        c = x @ A
        S = SA[PS[ids]]
        while (c < lo).any():
            need = np.maximum(lo - c, 0)
            g = np.minimum(A, need) @ ar
            sc = (g + 0.5 * PA[ids]) / S * ((g > 0) & (A <= hi - c).all(axis=1))
            j = int(sc.argmax())
            if sc[j] <= 0:
                return
            x[j] += 1
            c += A[j]
        offer(P, ids, A, x, 'greedy')

    R = m + 3
    rows = 6000000 // R
    WT = np.empty((rows, R))
    Wd = np.empty(rows)
    Wn = np.empty(rows, np.int64)
    Ws = np.empty(rows)
    rate = 1e9 / (0.5 * R + 6)

    class Root:
        def __init__(self, P, K):
            self.P = P
            rho = inc['rho']
            rho, obj, y, xB, Bi, cols, rc = LP(P, rho)
            self.obj = obj
            self.gap = -obj
            if self.gap < 1e-3:
                return
            ok = np.nonzero(rc < self.gap)[0]
            self.total = len(ok)
            self.sig = (len(ok), int(cols[ok].sum()))
            if len(ok) > K:
                ok = ok[np.argpartition(rc[ok], K)[:K]]
            extra = [cols[ok]]
            if inc['P'] is P:
                extra.append(np.array(list(inc['sol']), np.int64))
            if self.gap > 0.5 * avg:
                extra += [singles[P.a], singles[P.b]]
            bs = P.basis
            bm = bs >= 0
            sel = np.setdiff1d(np.concatenate(extra), bs[bm])
            k = len(sel)
            self.ids = ids = np.concatenate([sel, bs[bm]])
            self.nc = nc = len(ids)
            self.A = A = dense(ids, m, PI, PN)
            self.cost = rho * SA[PS[ids]] - PA[ids]
            nv = nc + m + 3
            bas = np.empty(m, np.int64)
            bas[bm] = np.arange(k, nc)
            bas[~bm] = nc - 1 - bs[~bm]
            isn = np.ones(m, bool)
            isn[-1 - bs[~bm]] = False
            sl = np.nonzero(isn)[0]
            ssg = 1.0 - 2.0 * P.atup[sl]
            T = np.vstack([A[:k] @ Bi.T, -Bi.T[sl] * ssg[:, None]])
            self.d = np.maximum(0.0, np.concatenate([self.cost[:k] - A[:k] @ y, y[sl] * ssg]))
            self.nb = np.concatenate([np.arange(k), nc + sl]).astype(np.int64)
            self.sg = np.concatenate([np.ones(k), ssg])
            G = np.zeros((nv, 3))
            G[:nc, 0] = PS[ids] == P.a
            G[:nc, 1] = PS[ids] == P.b
            G[:nc, 2] = PN[ids]
            self.T = np.ascontiguousarray(np.hstack([T, T @ G[bas] - G[self.nb]]))
            self.beta = np.concatenate([xB, xB @ G[bas]])
            self.bas = np.concatenate([bas, nc + m + np.arange(3)]).astype(np.int64)
            self.lb = np.concatenate([np.zeros(nc), lo, np.zeros(3)])
            self.ub = np.concatenate([np.where(ids < m, 0.0, 1e9), hi, np.full(3, 1e9)])
            self.xlp = np.zeros(nc)
            self.xlp[k:] = xB[bm]
            self.pc = np.zeros((nv + 1, 2))
            self.pn = np.zeros((nv + 1, 2))
            self.nv = nv

        def go(self, fixed, cutoff, secs, sp, noise, upb, tag):
            nc = self.nc
            lb = self.lb.copy()
            if fixed is not None:
                lb[:nc] = fixed
            prio = np.ones(self.nv)
            prio[nc:] = sp
            prio[-3:-1] = 1e4
            xb = np.zeros(self.nv)
            secs = max(0.0, min(secs, 0.4 * (end - clock())))
            f, comp, nodes = bnb(self.T, self.d, self.nb, self.sg, self.bas, self.beta,
                                 float(self.obj), lb, self.ub.copy(), nc, float(cutoff),
                                 int(secs * rate), prio, float(sp * 0 + noise), float(upb),
                                 self.pc, self.pn, WT, Wd, Wn, Ws, xb)
            self.nodes = nodes
            if f:
                x = xb[:nc]
                offer(self.P, self.ids, self.A, x, tag)
                return x, comp
            return None, comp

        def incumbent(self):
            sol = inc['sol']
            return np.array([sol.get(p, 0) for p in self.ids.tolist()], np.float64)

    lns_size = [18.0]

    def lns(rt, x, fails, until):
        bad = 0
        z = float(x @ rt.cost)
        while bad < fails and clock() < until:
            k = max(3, int(lns_size[0] * random.uniform(0.8, 1.2)))
            u = random.random()
            fx = x.copy()
            if u < 0.35:
                fx = np.minimum(x, np.floor(rt.xlp + random.random()))
                k = max(2, k - int((x - fx).sum()))
            while k > 0:
                nz = np.nonzero(fx > 0)[0]
                if len(nz) == 0:
                    break
                if u > 0.8:
                    j = nz[random.randrange(len(nz))]
                    k -= int(fx[j])
                    fx[j] = 0
                else:
                    j = np.random.permutation(nz)[:max(1, min(k, len(nz) // 2))]
                    fx[j] -= 1
                    k -= len(j)
            x2, comp = rt.go(fx, z - 1e-3, 0.005, random.choice((1, 4, 30)), 1.0,
                             random.choice((1, 3)), 'lns')
            lns_size[0] = min(100.0, max(8.0, lns_size[0] * (1.03 if comp else 0.96)))
            if x2 is not None:
                x = x2
                z = float(x @ rt.cost)
                bad = 0
                if z < -0.4 * rt.gap:
                    return
            else:
                bad += 1

    def episode(P, secs, K):
        until = min(end, clock() + secs)
        ver = -1
        rt = None
        while clock() < until:
            if ver != inc['ver']:
                ver = inc['ver']
                rt = Root(P, K)
                if rt.gap < 1e-3 or P.proved == rt.sig:
                    return True
                x, comp = rt.go(None, -1e-3, 0.008, 1, 0, 2, 'bb')
                if comp and x is None and rt.total <= K:
                    P.proved = rt.sig
                    return True
                if inc['P'] is P and ver == inc['ver']:
                    lns(rt, rt.incumbent(), 6, until)
                continue
            x, comp = rt.go(None, rt.gap * 1.5, 0.004, random.choice((1, 4, 30)), 3.0,
                            random.choice((1, 3, 10)), 'dive')
            if x is not None:
                lns(rt, x, 5, until)
            elif comp:
                break
        return False

    def prove(P, secs, sp):
        until = min(end, clock() + secs)
        g = 0.008 * avg
        while clock() < until:
            rt = Root(P, 3000)
            if rt.gap < 1e-3 or P.proved == rt.sig:
                return True
            ver = inc['ver']
            while True:
                g = min(g, rt.gap)
                x, comp = rt.go(None, rt.obj + g - 1e-3, until - clock(), sp, 0, 1.5, 'full')
                if not comp or x is not None or g >= rt.gap:
                    break
                g *= 1.45
            if ver != inc['ver']:
                continue
            if comp:
                P.proved = rt.sig
                return True
            log('unproved', P.ss, 'gap %.0f %.0f' % (rt.gap, g), rt.total, rt.nodes)
            break
        return False

    for P in pairs:
        greedy(P)
        if inc['sol'] is not None:
            break
    output()
    if not prove(inc['P'], 0.04, 1):
        episode(inc['P'], 0.05, 700)
    output()
    rnd = 0
    quiet = 0
    dry = 0
    while clock() < end:
        ver = inc['ver']
        c0 = int(cnt[0])
        fresh[0] = 0
        for P in pairs[:12]:
            if clock() < end and P.w < 1.2 * (1 - inc['rho']):
                LP(P)
        pairs.sort(key=lambda P: P.w)
        for k, P in enumerate(pairs[:6]):
            w = 1 - inc['rho']
            if P.w < w * 1.08:
                for _ in range(4 if k == 0 else 2 if P.w < w * 1.02 else 1):
                    if clock() < end:
                        price(P, 6500 * eff * (1 + 0.04 * rnd), -2.0, inc['rho'])
                LP(P)
        pairs.sort(key=lambda P: P.w)
        log('rnd', rnd, 'new', int(cnt[0]) - c0, 'fresh', fresh[0], '%.7f' % (1 - inc['rho']),
            [(P.ss, round(P.w, 7)) for P in pairs[:2]])
        done = True
        for k, P in enumerate(pairs):
            if clock() > end or P.w >= 1 - inc['rho'] - 1e-11:
                break
            share = 1.0 if k == 0 or inc['P'] is P else 0.5
            if prove(P, (0.08 + 0.04 * rnd) * share, (1, 1, 3)[rnd % 3]):
                continue
            if not episode(P, 0.1 * share, 1200):
                done = False
        output()
        rnd += 1
        quiet = quiet + 1 if ver == inc['ver'] else 0
        dry = dry + 1 if fresh[0] == 0 else 0
        if done and quiet >= 2 and (dry >= (3 if m <= 12 else 5) + rnd // 5 or quiet >= 28):
            break
        if not done and quiet >= 6 and dry >= 3:
            break
    log('end', 1 - inc['rho'], [(SL[s], SW[s]) for s in inc['P'].ss],
        np.bincount(PN[np.array(list(inc['sol']))]).tolist())
    return output()


def warmup():
    inst = {'m': 3, 'n': 2, 'waste_cost': 1.0,
            'stocks': [{'length': 80.0, 'width': 73.0}, {'length': 90.0, 'width': 98.0}],
            'pieces': [{'length': 48.0, 'width': 41.0, 'min': 5, 'max': 7},
                       {'length': 30.0, 'width': 33.0, 'min': 7, 'max': 8},
                       {'length': 34.0, 'width': 47.0, 'min': 11, 'max': 11}]}
    f = np.zeros(1)
    i = np.zeros(1, np.int64)
    bnb(np.zeros((1, 1)), np.ones(1), i.copy(), np.ones(1), i + 1, f.copy(), 0.0, np.zeros(2),
        np.ones(2), 1, -1.0, 10, np.ones(2), 0.0, 1.0, np.zeros((3, 2)), np.zeros((3, 2)),
        np.zeros((9, 1)), np.zeros(9), np.zeros(9, np.int64), np.zeros(9), np.zeros(2))
    solve1(inst, {'submit': lambda s: None}, 1000.0)
