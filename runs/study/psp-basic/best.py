# Exported by evoheur: candidate 18, ok.
# Made by specialise from 11.
# From the run psp-basic: model-written (claude).
# Problem psp, --tools basic.
# Training score 1.10279 at 2 s.

import time
import numpy as np
from numba import njit
R = np.random.random

@njit(inline='always')
def ri(n):
    return int(np.random.random()*n)

@njit(inline='always')
def flip(B, k, s, e):
    w = k >> 5; m = 1 << (k & 31)
    for t in range(s, e): B[w, t] ^= m

@njit(inline='always')
def busy(B, w, s, e):
    m = 0
    for t in range(s, e): m |= B[w, t]
    return m

@njit
def prices(V, F, cap, power, TT, eps):
    # Q: price of inbound tow, stay, outbound tow, and least total given a.
    n = len(V); nc = cap[-1]+1; Q = np.zeros((4, n, TT))
    lam = np.zeros((nc+1, TT)); cum = np.zeros((nc+1, TT+1)); use = np.zeros((nc+1, TT))
    lim = np.zeros(nc+1); lim[nc] = .93*power+1e-9
    for j in cap:
        for c in range(j+1): lim[c] += 1
    gain = 0.; sb = 1.; sp = 1.
    for i in range(n):
        if F[i, 4] < F[i, 2]:
            gain += F[i, 2]-F[i, 4]; sb += V[i, 5]; sp += V[i, 6]*(V[i, 9]+V[i, 10])
    for it in range(200):
        for t in range(TT):
            x = 0.
            for c in range(nc):
                x += lam[c, t]; cum[c, t+1] = cum[c, t]+x
            cum[nc, t+1] = cum[nc, t]+lam[nc, t]
        use[:] = 0.
        for i in range(n):
            if F[i, 4] >= F[i, 2]: continue
            c = cap[V[i, 7]]; ti = V[i, 3]; D = V[i, 5]; p = V[i, 6]
            best = 1e18; low = 1e18; ba = 0; bb = 0; bo = 0
            for a in range(V[i, 0], V[i, 1]+1):
                x = p*(cum[nc, a+V[i, 9]]-cum[nc, a]); Q[0, i, a] = x; la = 1e18
                f = F[i, 4]+F[i, 1]*abs(a-V[i, 2])
                for b in range(a+ti, min(a+ti+eps, V[i, 8]-D)+1):
                    y = cum[c, b+D]-cum[c, b]; Q[1, i, b] = y
                    for o in range(b+D, min(b+D+eps, V[i, 8])+1):
                        z = p*(cum[nc, o+V[i, 10]]-cum[nc, o]); Q[2, i, o] = z
                        z += x+y; la = min(la, z); z += f+F[i, 0]*(o-a-ti-D)
                        if z < best:
                            best = z; ba = a; bb = b; bo = o
                Q[3, i, a] = la; low = min(low, la)
            F[i, 5] = F[i, 2]-best; F[i, 6] = low
            if best < F[i, 2]:
                for k in range(c+1):
                    for t in range(bb, bb+D): use[k, t] += 1
                for t in range(ba, ba+V[i, 9]): use[nc, t] += p
                for t in range(bo, bo+V[i, 10]): use[nc, t] += p
        for c in range(nc+1):
            x = (gain/sp if c == nc else .7*gain/sb)*.25/(1+it/20)
            for t in range(TT):
                lam[c, t] = max(0., lam[c, t]+x*min(1.5, use[c, t]/lim[c]-1))
    return Q

@njit(_nrt=False)
def rent(i, X, Q):
    if X[i, 0] < 0: return 0.
    return Q[0, i, X[i, 1]]+Q[1, i, X[i, 2]]+Q[2, i, X[i, 3]]

@njit(_nrt=False)
def toggle(i, X, V, B, U, H):
    if X[i, 0] < 0: return
    flip(B, X[i, 0], X[i, 2], X[i, 2]+V[i, 5])
    for h in range(H):
        if X[i, 4+h] >= 0: flip(U, X[i, 4+h], X[i, 1], X[i, 1]+V[i, 9])
        if X[i, 4+H+h] >= 0: flip(U, X[i, 4+H+h], X[i, 3], X[i, 3]+V[i, 10])

@njit(_nrt=False)
def team(need, s, e, U, G, Z, C, H):
    # Returns a cache row: key, cost, tugs.
    key = need*1000003+12345
    for w in range(len(U)):
        Z[0, w] = busy(U, w, s, e)
        key = (key ^ Z[0, w])*6364136223846793005+1442695040888963407
        key ^= key >> 29
    r = key & 65535; f = float(key >> 12)
    if C[r, 0] == f: return r
    m = 0
    for k in range(G.shape[1]):
        Z[1, m] = k
        m += 1-((Z[0, k >> 5] >> (k & 31)) & 1)
    best = 1e18; d = 0; Z[2, 0] = 0
    G[3, 0] = need; G[4, 0] = 0; G[5, 0] = 1e18
    for step in range(6000):
        p = Z[2, d]; k = Z[1, p] if p < m else 0
        if p >= m or G[0, k]*(H-d) < G[3, d] or G[4, d]+G[3, d]*G[2, k] >= best:
            d -= 1
            if d < 0: break
            continue
        Z[2, d] = p+1
        if G[1, k] >= G[5, d]: continue
        G[5, d] = G[1, k]; c = G[4, d]+G[1, k]
        if c >= best: continue
        Z[3, d] = k
        if G[0, k] >= G[3, d]:
            best = c
            for h in range(H): C[r, 2+h] = Z[3, h] if h <= d else -1
        elif d+1 < H and p+1 < m:
            d += 1; Z[2, d] = p+1
            G[3, d] = G[3, d-1]-G[0, k]; G[4, d] = c; G[5, d] = 1e18
    C[r, 0] = f; C[r, 1] = best
    return r

@njit(_nrt=False)
def insert(i, nz, ps, Q, X, V, F, B, U, G, Z, C, A, cap, BM, H, eps):
    lo = V[i, 0]; hi = V[i, 1]; eta = V[i, 2]; ti = V[i, 3]; to = V[i, 4]; D = V[i, 5]
    best = F[i, 2]; real = best; X[i, 0] = -1
    if lo > hi or F[i, 4] >= best: return real
    for o in range(lo+ti+D, min(V[i, 8], hi+ti+D+2*eps)+1): A[o, 0] = -1
    sg = 1 if R() < .5 else -1
    for q in range(2*max(eta-lo, hi-eta)+1):
        d = (q+1)//2; a = eta+(d*sg if q & 1 else -d*sg)
        if a < lo or a > hi: continue
        lb = F[i, 4]+F[i, 1]*d
        if lb >= best: break
        z = nz*R() if nz > 0 else 0.
        z += ps*(Q[3, i, a]-F[i, 6])
        ci = -1.
        for b in range(a+ti, min(a+ti+eps, V[i, 8]-D)+1):
            if lb+z+F[i, 0]*(b-a-ti) >= best: break
            ok = False
            for w in range(len(B)):
                if BM[i, w] & ~busy(B, w, b, b+D):
                    ok = True
                    break
            if not ok: continue
            if ci < 0:
                r = team(V[i, 6], a, a+V[i, 9], U, G, Z, C, H); ci = C[r, 1]
                for h in range(H): Z[4, h] = int(C[r, 2+h])
            if ci > 1e17: break
            for o in range(b+D, min(b+D+eps, V[i, 8])+1):
                c = F[i, 0]*(o+to-a)+F[i, 1]*d+ci*ti
                if c+z+F[i, 3]*to >= best: break
                zz = z+ps*(Q[0, i, a]+Q[1, i, b]+Q[2, i, o]-Q[3, i, a])
                if c+zz+F[i, 3]*to >= best: continue
                own = o < a+V[i, 9]
                if own or A[o, 0] < 0:
                    if own:
                        for h in range(H):
                            if Z[4, h] >= 0: flip(U, Z[4, h], a, a+V[i, 9])
                    r = team(V[i, 6], o, o+V[i, 10], U, G, Z, C, H)
                    if own:
                        for h in range(H):
                            if Z[4, h] >= 0: flip(U, Z[4, h], a, a+V[i, 9])
                    for h in range(H+1): A[o, h] = C[r, 1+h]
                co = A[o, 0]
                if own: A[o, 0] = -1
                if co > 1e17: continue
                c += co*to
                if c+zz < best:
                    best = c+zz-1e-9; real = c
                    X[i, 0] = 0; X[i, 1] = a; X[i, 2] = b; X[i, 3] = o
                    for h in range(H):
                        X[i, 4+h] = Z[4, h]; X[i, 4+H+h] = int(A[o, 1+h])
    if X[i, 0] < 0: return real
    b = X[i, 2]; best = 1e18; cw = 12. if R() < .8 else 1.
    for w in range(len(B)):
        m = BM[i, w] & ~busy(B, w, b, b+D)
        for k in range(32):
            if (m >> k) & 1:
                j = w*32+k; s = cap[j]*cw
                if s >= best: break
                l = 0; g = 0
                while l < 12 and b-l > 0 and not (B[w, b-l-1] >> k) & 1: l += 1
                while g < 12 and b+D+g < B.shape[1] and not (B[w, b+D+g] >> k) & 1: g += 1
                s += min(l, g)+.3*max(l, g)+2*R()
                if s < best:
                    best = s; X[i, 0] = j
    toggle(i, X, V, B, U, H)
    return real

@njit
def kempe(temp, cost, O, X, V, B, U, G, cap, H):
    # O[resource, period] = vessel*1024 + column of X; berths first, then tugs.
    n = len(X); J = len(cap); K = G.shape[1]; TT = O.shape[1]; total = 0.
    O[:] = -1
    for i in range(n):
        if X[i, 0] < 0: continue
        for t in range(X[i, 2], X[i, 2]+V[i, 5]): O[X[i, 0], t] = i*1024
        for h in range(4, 4+2*H):
            if X[i, h] < 0: continue
            u = 0 if h < 4+H else 1; a = X[i, 1+2*u]
            for t in range(a, a+V[i, 9+u]): O[J+X[i, h], t] = i*1024+h
    for it in range(min(3*n, 900)):
        tug = R() < .6; off = J if tug else 0; m = K if tug else J
        p = ri(m); s = ri(TT)
        if O[off+p, s] < 0: continue
        q = p+ri(9)-4 if R() < .7 else ri(m)
        if q < 0 or q >= m or q == p: continue
        x = off+p; y = off+q; e = s+1
        while s > 0 and (0 <= O[x, s] == O[x, s-1] or 0 <= O[y, s] == O[y, s-1]): s -= 1
        while e < TT and (0 <= O[x, e] == O[x, e-1] or 0 <= O[y, e] == O[y, e-1]): e += 1
        d = 0.
        for phase in range(2):  # check, then apply
            for side in range(2):
                f = p if side == 0 else q; g = p+q-f; last = -1
                for t in range(s, e):
                    v = O[off+f, t]
                    if v < 0 or v == last: continue
                    last = v; i = v >> 10; h = v & 1023; u = 0 if h < 4+H else 1
                    dc = (G[1, g]-G[1, f])*V[i, 3+u] if tug else 0.
                    if phase == 1:
                        X[i, h] = g; cost[i] += dc; total += dc
                    elif tug:
                        pw = G[0, g]-G[0, f]; both = False
                        for z in range(4+u*H, 4+u*H+H):
                            if X[i, z] >= 0: pw += G[0, X[i, z]]
                            if X[i, z] == g: both = True
                        d += dc
                        if pw < V[i, 6] and not both: d = 1e18
                    elif g < V[i, 7]: d = 1e18
                    else: d += (cap[g]-cap[f])*V[i, 5]
                    if d > 1e17: break
                if d > 1e17: break
            if phase == 1:
                for t in range(s, e):
                    v = O[x, t]; v2 = O[y, t]; O[x, t] = v2; O[y, t] = v
                    if (v < 0) != (v2 < 0):
                        if tug:
                            flip(U, p, t, t+1); flip(U, q, t, t+1)
                        else:
                            flip(B, p, t, t+1); flip(B, q, t, t+1)
            elif d > 1e17 or (d > 0 and d > -(.04*temp if tug else 1.)*np.log(R()+1e-300)):
                break
    return total

@njit
def run(its, temp, share, cost, BX, bc, N, Q, X, V, F, B, U, G, Z, C, A, cap, BM, H, eps):
    O = np.empty((len(cap)+G.shape[1], B.shape[1]), np.int64)
    n = len(X); Y = X.copy(); old = cost.copy(); cur = cost.sum()
    L = np.zeros(n, np.int64); key = np.zeros(n); mark = np.full(n, -1)
    for it in range(its):
        if it % 50 == 25 and H < 500: cur += kempe(temp, cost, O, X, V, B, U, G, cap, H)
        s = ri(n); mode = ri(5); want = 2+ri(4 if R() < .5 else 10)
        for q in range(2):
            if X[s, 0] < 0 and F[s, 5] < -.15*F[s, 2]: s = ri(n)
        L[0] = s; mark[s] = it; m = 1; un = 0; mu = 1+ri(6)
        t = V[s, 2] if X[s, 0] < 0 else X[s, 1]
        if R() < .5: t += V[s, 3]+V[s, 5]
        j = X[s, 0]
        if j < 0 or R() < .3: j = V[s, 7]+ri(len(cap)-V[s, 7])
        j2 = ri(len(cap)); wd = 1+ri(3+2*V[s, 9]); nb = N.shape[1]
        span = min(nb, 8+ri(nb))
        for q in range(3*span):
            if m-un >= want: break
            i = N[s, ri(span)]
            if mark[i] == it or X[i, 0] < 0: continue
            ok = mode == 0
            if mode == 1: ok = X[i, 0] == j or X[i, 0] == j2 or X[i, 0] == X[s, 0]
            elif mode > 1:
                ok = abs(X[i, 1]-t) <= wd or abs(X[i, 3]-t) <= wd
                if mode == 4 and X[s, 0] >= 0:
                    ok = False
                    for h in range(4, 4+2*H):
                        if X[s, h] >= 0:
                            for g in range(4, 4+2*H):
                                if X[i, g] == X[s, h]: ok = True
            if ok:
                L[m] = i; m += 1; mark[i] = it
        for q in range(span):
            i = N[s, ri(span)]
            if mark[i] != it and X[i, 0] < 0 and F[i, 4] < F[i, 2]:
                if F[i, 5] < -.3*R()*F[i, 2] and R() < .85: continue
                L[m] = i; m += 1; mark[i] = it; un += 1
                if un >= mu: break
        mode = ri(7); delta = 0.; dr = 0.
        ps = share+(1-share)*R() if R() < .4+share else share
        for q in range(m):
            i = L[q]; old[i] = cost[i]
            delta += min(F[i, 4]+share*F[i, 6], F[i, 2])-cost[i]-share*rent(i, X, Q)
            for h in range(4+2*H): Y[i, h] = X[i, h]
            toggle(i, X, V, B, U, H)
            k = R()
            if mode == 1: k = (k+.5)*F[i, 2]
            elif mode == 2: k = (k+.5)*F[i, 2]/(1+V[i, 5])
            elif mode == 3: k = (k+.3)*F[i, 1]
            elif mode == 4: k = 6*k-V[i, 2]
            elif mode > 4: k = F[i, 5]+.4*k*F[i, 2]
            if q == 0 and X[i, 0] < 0 and R() < .6: k = 1e18
            p = q
            while p > 0 and key[p-1] < k:
                key[p] = key[p-1]; L[p] = L[p-1]; p -= 1
            key[p] = k; L[p] = i
        th = -temp*np.log(R()+1e-300); pn = .5 if R() < .4 else 0.; e = 0
        while e < m and delta <= th:
            i = L[e]; e += 1
            nz = R()*(6*F[i, 1]+2*F[i, 0]+temp) if R() < pn else 0.
            cost[i] = insert(i, nz, ps, Q, X, V, F, B, U, G, Z, C, A, cap, BM, H, eps)
            delta += cost[i]+share*rent(i, X, Q)-min(F[i, 4]+share*F[i, 6], F[i, 2])
            dr += cost[i]-old[i]
        if e == m and delta <= th:
            cur += dr
            if cur < bc-1e-6:
                bc = cur
                for i in range(n):
                    for h in range(4+2*H): BX[i, h] = X[i, h]
        else:
            for q in range(e): toggle(L[q], X, V, B, U, H)
            for q in range(m):
                i = L[q]; cost[i] = old[i]
                for h in range(4+2*H): X[i, h] = Y[i, h]
                toggle(i, X, V, B, U, H)
    return bc

def solve(instance, tools, time_limit_s):
    t0 = time.time(); I = instance
    n, J, K, T = I['vessel_num'], I['berth_num'], I['tugboat_num'], I['time_periods']
    H = min(K, I['max_tugboats_per_service']); eps = I['time_constraint_tolerance']
    va = {i: None for i in range(n)}; ins = {i: [] for i in va}; outs = {i: [] for i in va}
    sol = dict(vessel_assignments=va, inbound_tugboats=ins, outbound_tugboats=outs)
    if min(n, J, H) == 0: return sol
    S, eta, ea, la, ti, to, D, need, al, be, ga = [np.array(I['vessel_'+k]) for k in (
        'sizes etas early_limits late_limits inbound_service_times outbound_service_times '
        'durations horsepower_requirements priority_weights waiting_costs jit_costs').split()]
    w = I['objective_weights']; st = int(I['horizon_rule'] == 'start')
    cap = np.array(I['berth_capacities']); bo = np.argsort(cap); cap = cap[bo]
    fb = np.searchsorted(cap, S); cap = np.unique(cap, return_inverse=True)[1].astype(np.int64)
    P = np.array(I['tugboat_horsepower']); c = np.array(I['tugboat_costs'])*w[3]
    ko = np.lexsort((c, -P)); G = np.zeros((6, K)); G[0] = P[ko]; G[1] = c[ko]
    G[2] = np.minimum.accumulate((G[1]/np.maximum(G[0], 1e-9))[::-1])[::-1]
    om = T-to*(1-st)
    V = np.column_stack([np.maximum(st, eta-ea), np.minimum(eta+la, om-D-ti), eta, ti, to, D, need, fb, om,
                         ti+I['inbound_preparation_time'], to+I['outbound_preparation_time']])
    V = np.ascontiguousarray(V, dtype=np.int64); TT = T+int(V[:, 9:].max())+2
    B = np.zeros(((J+31)//32, TT), np.int64); U = np.zeros(((K+31)//32, TT), np.int64)
    BM = np.zeros((n, len(B)), np.int64)
    for j in range(J): BM[fb <= j, j >> 5] |= 1 << (j & 31)
    Z = np.zeros((5, K+2), np.int64); C = np.full((65536, H+2), .5); A = np.zeros((TT, H+1))
    F = np.zeros((n, 7)); F[:, 5] = -1e18; F[:, 0] = w[1]*al*be; F[:, 1] = w[2]*al*ga
    F[:, 2] = w[0]*al*I['penalty_parameter']
    for i in range(n): F[i, 3] = C[team(V[i, 6], 0, 0, U, G, Z, C, H), 1]
    F[:, 4] = F[:, 0]*(ti+D+to)+F[:, 3]*(ti+to)
    F[(fb >= J) | (V[:, 0] > V[:, 1]) | (F[:, 3] > 1e17), 4] = 1e18
    good = F[:, 4] < F[:, 2]; mid = eta+(ti+D)/2
    nb = min(n, max(50, min(250, int(3*n*(ti+D+to).mean()/max(T, 1)))))
    N = np.array([np.argsort(abs(mid-mid[i])+R(n)+1e6*~good)[:nb] for i in range(n)])
    X = np.full((n, 4+2*H), -1, np.int64); cost = np.zeros(n)
    Q = prices(V, F, cap, float(P.sum()), TT, eps)
    args = (Q, X, V, F, B, U, G, Z, C, A, cap, BM, H, eps)
    for i in np.argsort(-F[:, 5]): cost[i] = insert(i, 0., .8, *args)
    BX = X.copy(); bc = run(1, 0., 0., cost, BX, float(cost.sum()), N, *args)
    if not good.any(): return sol
    base = F[good, 4].mean()+1e-6; hot = .1*base; cold = .002*base
    t1 = time.time(); end = t0+time_limit_s*(.55 if n <= 200 else .85); first = True
    while time.time() < end:
        f = (time.time()-t1)/(end-t1)
        if first and f > .04:
            first = False
            if (good & (BX[:, 0] < 0)).any():
                hot = max(hot, .05*F[good, 2].mean()); cold = max(2*cold, hot/40)
        temp = hot*(cold/hot)**f*(.3 if f > .95 else 1.)
        bc = run(150, float(temp), max(0., .5-.6*f), cost, BX, bc, N, *args)
    for i, x in enumerate(BX.tolist()):
        if x[0] >= 0:
            va[i] = [int(bo[x[0]]), x[2]]
            ins[i] = [[int(ko[k]), x[1]] for k in x[4:4+H] if k >= 0]
            outs[i] = [[int(ko[k]), x[3]] for k in x[4+H:] if k >= 0]
    return sol

def warmup(instance, tools):
    solve(instance, tools, .01)
