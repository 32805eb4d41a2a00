# Exported by evoheur: candidate 8, ok.
# Made by cross from 1 and 3.
# From the run quay: model-written (claude).
# Problem quay, --tools fast.
# Training score 0.81798 at 2 s.

import time
import numpy as np
from numba import njit
from numpy.random import random as rnd, randint as ri
# V: arrival,length,pref,due,cmin,cmax,work,fastest tow
# S: entry,kin,pos,cranes,exit,kout,berthed,departed,release,cleared
# O: placed vessels by position, count last. U: tug use, crane use, scratch.

@njit(_nrt=False)
def mark(v, s, S, U, O):
    U[3,S[v,8]] += s; U[3,S[v,9]] += s  # hours at which cranes or berths free up
    for t in range(S[v,0], S[v,6]): U[0,t] += s*S[v,1]
    for t in range(S[v,4], S[v,7]): U[0,t] += s*S[v,5]
    for t in range(S[v,6], S[v,8]): U[1,t] += s*S[v,3]
    m = O[-1]
    if s > 0:
        while m > 0 and S[O[m-1],2] > S[v,2]:
            O[m] = O[m-1]; m -= 1
        O[m] = v
    else:
        k = 0
        for i in range(m):
            if O[i] != v:
                O[k] = O[i]; k += 1
    O[-1] += s

@njit(_nrt=False)
def chains(S, U, O, X):
    m = O[-1]
    for d in range(2):
        end = 0
        for i in range(m):
            j = O[i] if d == 0 else O[m-1-i]
            x = 0; a = S[j,6]; b = S[j,8]
            for t in range(a, b): x = max(x, U[2,t])
            x += S[j,3]; X[d,j] = x
            for t in range(a, b): U[2,t] = x
            end = max(end, b)
        for t in range(end): U[2,t] = 0

@njit(_nrt=False)
def place(v, bound, noise, tp, D, S, U, O, X, Z):
    V, H, P, W, LB = D
    Q, C, K, hor, buf, part = P[0], P[1], P[2], P[3], P[4], P[5]
    a = V[v,0]; ln = V[v,1]; c0 = V[v,4]; c1 = V[v,5]
    ki = 0; ko = 0; st = a; stay = 0; prev = 0
    if noise > 0:
        if rnd() < noise*.35:
            if rnd() < .7: st = a+1+int(rnd()*rnd()*6)
            else: st = max(a, S[v,0]+int(rnd()*4)-1)
        if rnd() < noise*.12: stay = 1+int(rnd()*rnd()*3)
        if rnd() < noise:
            c1 = ri(c0, c1+1)
            if rnd() < .5: c0 = c1
        if rnd() < noise*.6: ki = ri(1, K+1)
        if rnd() < noise*.6: ko = ri(1, K+1)
        if H[v,ki] < 0: ki = 0
        if H[v,ko] < 0: ko = 0
    i0, i1 = (ki, ki+1) if ki else (1, K+1)
    o0, o1 = (ko, ko+1) if ko else (1, K+1)
    best = bound; found = False; ready = False
    for b in range(st+V[v,7], U.shape[1]-P[6]):
        if LB[v,1]+W[0]*(b-a)+W[1]*max(0, b-a-LB[v,2])+W[1]*max(0, b+LB[v,3]-V[v,3]) >= best: break
        if U[1,b]+c0 > C: continue
        ci = 1e17; kin = 0
        for k in range(i0, i1):
            h = H[v,k]
            if h < 0 or b-h < st: continue
            z = W[1]*(b-h-a)+W[3]*k*h
            if z >= ci: continue
            ok = True
            for t in range(b-h, b):
                if U[0,t]+k > K:
                    ok = False; break
            if ok:
                ci = z; kin = k
        same = kin == prev; prev = kin
        if kin == 0: continue
        if same and U[3,b] == 0 and b > st+LB[v,2]+4: continue
        for c in range(c1, c0-1, -1):
            f = b+(V[v,6]+c-1)//c
            base = ci+W[4]*c*(f-b)
            ok = True
            for t in range(b, f):
                if U[1,t]+c > C:
                    ok = False; break
            if not ok: continue
            co = best-base; ex = -1; kout = 0
            for e in range(f+stay, U.shape[1]-P[7]):
                d = e+V[v,7]
                if W[0]*(d-a)+W[1]*(e-f+max(0, d-V[v,3]))+LB[v,4] >= co: break
                for k in range(o0, o1):
                    h = H[v,k]
                    if h < 0: continue
                    d = e+h
                    z = W[0]*(d-a)+W[1]*(e-f+max(0, d-V[v,3]))+W[3]*k*h+W[5]*max(0, d-hor+1)
                    if z >= co: continue
                    ok = True
                    for t in range(e, d):
                        if U[0,t]+k > K:
                            ok = False; break
                    if ok:
                        co = z; ex = e; kout = k
            if ex < 0: continue
            if not ready:
                chains(S, U, O, X); ready = True
            d = ex+H[v,kout]; cl = ex+buf
            rel = f if part else min(d, cl)
            m = 0; r = 0
            for i in range(O[-1]-1, -1, -1):
                j = O[i]
                if S[j,6] < cl and S[j,9] > b:
                    if S[j,6] < rel and S[j,8] > b: r = max(r, X[1,j])
                    X[2,m] = j; X[3,m] = r; m += 1
            lo = 0; l = 0; bp = -1; gap = 1 << 30
            for i in range(m-1, -2, -1):
                hi = (S[X[2,i],2] if i >= 0 else Q)-ln
                r = X[3,i] if i >= 0 else 0
                if lo <= hi and l+c+r <= C:
                    p = min(hi, max(lo, tp))
                    if abs(p-tp) < gap:
                        gap = abs(p-tp); bp = p
                if i >= 0:
                    j = X[2,i]; lo = max(lo, S[j,2]+V[j,1])
                    if S[j,6] < rel and S[j,8] > b: l = max(l, X[0,j])
            z = base+co+W[2]*abs(bp-V[v,2])
            if bp >= 0 and z < best:
                best = z; found = True; Z[v] = z
                S[v,0] = b-H[v,kin]; S[v,1] = kin; S[v,2] = bp; S[v,3] = c; S[v,4] = ex
                S[v,5] = kout; S[v,6] = b; S[v,7] = d; S[v,8] = rel; S[v,9] = cl
    return found

@njit
def run(its, T, D, S, U, O, X, Z, B, bc):
    V, H, P, W, LB = D
    n = len(V); key = np.zeros(n); S0 = S.copy(); Z0 = Z.copy()
    if O[-1] == 0:
        for v in np.argsort(V[:,0]*1.0):
            place(v, 1e15, 0., V[v,2], D, S, U, O, X, Z); mark(v, 1, S, U, O)
        B[:] = S; bc[0] = Z.sum()
    R = np.zeros(n, np.int64); G = np.zeros(n, np.int64)
    for _ in range(its):
        cur = Z.sum(); thr = cur-T*np.log(rnd()+1e-30)
        k = min(n, ri(2, 6) if rnd() < .7 else ri(4, 11))
        s = ri(0, n); w = rnd()**2*50/P[0]; sp = 4+rnd()*25
        t = S[s,6] if rnd() < .7 else ri(V[s,0], S[s,9]+1)
        for j in range(n):
            key[j] = .4*abs(S[j,6]-t)+max(0, S[j,6]-t, t-S[j,9])+w*abs(S[j,2]-S[s,2])+sp*rnd()
        key[s] = -1
        for i in range(k):
            R[i] = key.argmin(); key[R[i]] = 1e18
        mode = ri(0, 5); slack = thr-cur
        for i in range(k):
            v = R[i]; mark(v, -1, S, U, O); slack += Z[v]-LB[v,0]; Z0[v] = Z[v]
            for q in range(10): S0[v,q] = S[v,q]
            if mode < 2: key[v] = S[v,6]+sp*rnd()
            elif mode == 2: key[v] = V[v,0]+LB[v,3]+sp*rnd()
            else: key[v] = rnd()
            q = i
            while q > 0 and key[R[q-1]] > key[v]:
                R[q] = R[q-1]; q -= 1
            R[q] = v
        noise = 0. if rnd() < .1 else rnd()*min(.7, 2./k)
        extra = W[6]*rnd(); done = 0
        for i in range(k):
            v = R[i]; tp = V[v,2]; nz = noise if i < k-1 else 0.
            if rnd() < nz*1.3:
                q = ri(0, 5); j = R[ri(i+1, k)]
                if q == 0: tp = 0 if rnd()*(P[0]-V[v,1]) > tp else P[0]
                elif q == 1: tp += ri(-V[v,1], V[v,1]+1)
                elif q == 2: tp = S0[v,2]+ri(-2, 3)
                elif q == 3: tp = S0[v,2]
                else: tp = V[j,2]-V[v,1] if rnd() < .5 else V[j,2]+V[j,1]
            G[i] = nz > 0
            if not place(v, slack+extra+LB[v,0], nz, tp, D, S, U, O, X, Z): break
            mark(v, 1, S, U, O); slack -= Z[v]-LB[v,0]; done += 1
        if done == k and abs(Z.sum()-cur) > 1e-7:
            for i in range(k):
                v = R[i]
                if G[i] and Z[v] > LB[v,0]+1e-7:
                    mark(v, -1, S, U, O)
                    place(v, Z[v]-1e-7, 0., V[v,2], D, S, U, O, X, Z)
                    mark(v, 1, S, U, O)
        z = Z.sum()
        if done == k and z <= thr:
            if z < bc[0]-1e-7:
                bc[0] = z; B[:] = S
        else:
            for i in range(done): mark(R[i], -1, S, U, O)
            for i in range(k):
                v = R[i]; Z[v] = Z0[v]
                for q in range(10): S[v,q] = S0[v,q]
                mark(v, 1, S, U, O)

def solve(instance, tools, time_limit_s):
    t0 = time.perf_counter(); I = instance; vs = I["vessels"]; n = len(vs)
    K = I["num_tugs"]; C = I["num_cranes"]; buf = I["buffer"]
    w = [float(I["costs"][k]) for k in ("port_time", "delay", "deviation", "tug", "crane")]
    V = np.zeros((n, 8), np.int64); H = np.full((n, K+1), -1, np.int64); LB = np.zeros((n, 5))
    for i, v in enumerate(vs):
        ch = tools["choices"](v["id"]); ks = ch["tugs"]; cs = ch["cranes"]
        th = I["vessel_types"][v["type"]]["tug_hours"]; wk = v["crane_hours"]
        for k in ks: H[i,k] = th[k-1]
        hs = [th[k-1] for k in ks]
        V[i] = v["arrival"], v["length"], v["preferred_position"], v["due"], cs[0], cs[-1], np.ceil(wk), min(hs)
        tow = min((w[0]+w[3]*k)*th[k-1] for k in ks)
        work = min((w[0]+w[4]*c)*-(-wk//c) for c in cs)
        tg = min(w[3]*k*th[k-1] for k in ks); d = -(-wk//cs[-1])+min(hs)
        LB[i] = 2*tow+work+w[1]*max(0, v["arrival"]+min(hs)+d-v["due"]), tow+work+tg, max(hs), d, tg
    sc = LB[:,0].mean()+1e-6; pad = int(H.max())+buf+2; du = V[:,6]//V[:,4]+1+2*pad
    P = np.array([I["quay_length"], C, K, I["horizon"], buf, I["crane_policy"] == "partial", du.max(), pad], np.int64)
    D = (V, H, P, np.array(w+[20*sc, .2*sc]), LB)
    U = np.zeros((4, int(V[:,0].max()+du.sum()+2*du.max())+8*n), np.int64)
    S = np.zeros((n, 10), np.int64); B = S.copy(); O = np.zeros(n+1, np.int64)
    X = np.zeros((4, n), np.int64); Z = np.zeros(n); bc = np.zeros(1)
    total = min(time_limit_s*.94-.03, time_limit_s*(n/26)**2)
    cycles = 5 if n <= 12 else 3 if n <= 20 else 2 if n <= 28 else 1
    while True:
        f = (time.perf_counter()-t0)/max(total, 1e-3)
        run(60, float(sc*.2*.03**(f*cycles % 1)), D, S, U, O, X, Z, B, bc)
        if time.perf_counter()-t0 >= total*.95: break
    for k in range(O[-1]-1, -1, -1): mark(int(O[k]), -1, S, U, O)
    S[:] = B
    rows = lambda: [dict(id=v["id"], first_crane=int(X[0,i]-B[i,3]), **dict(zip(
        ("entry_start", "tugs_in", "position", "cranes", "exit_start", "tugs_out"),
        map(int, B[i])))) for i, v in enumerate(vs)]
    for i, r in enumerate(rows()):
        r["first_crane"] = 0
        Z[i] = tools["visit"](r)["cost"]+20*sc*max(0, B[i,7]-I["horizon"]+1)
        mark(i, 1, S, U, O)
    while time.perf_counter()-t0 < total:
        run(40, float(sc*.004), D, S, U, O, X, Z, B, bc)
    O[:n] = np.argsort(B[:,2]); chains(B, U, O, X)
    return {"vessels": rows()}

def warmup(instance, tools):
    solve(instance, tools, .1)
