package core

import (
	"cmp"
	"math"
	"slices"
)

// Code is a cyclic code. As JSON, it is a code file.
type Code struct {
	Format      string             `json:"format"`
	N           int32              `json:"n"`
	M           int32              `json:"M"`
	Generators  [][]int32          `json:"generators"`
	Mu          int32              `json:"mu,omitempty"`
	X           []float64          `json:"x"`
	D           float64            `json:"d"`
	Certificate []CertificateEntry `json:"certificate"`
	Optimal     bool               `json:"optimal"`
}

// CertificateEntry is one row of the proof that no other X does better.
type CertificateEntry struct {
	Element    [1]int32 `json:"element"`
	Multiplier float64  `json:"multiplier"`
}

// readCode turns the result of a solve into a code.
func readCode(n, M int32, b []int32, result []byte) Code {
	code := Code{Format: "groupcode/1", N: n, M: M, Generators: [][]int32{b}, D: floatAt(result, 0)}
	code.Optimal = meetsRankin(n, M, code.D)
	if n%2 == 1 {
		code.Mu = 1
		if M%2 == 0 {
			code.Mu = -1
		}
	}
	for j := range int(n) {
		code.X = append(code.X, floatAt(result, 24+8*j))
	}
	for index := range intAt(result, 8) {
		entry := result[24+8*n+16*index:]
		code.Certificate = append(code.Certificate, CertificateEntry{[1]int32{intAt(entry, 8)}, floatAt(entry, 0)})
	}
	slices.SortFunc(code.Certificate, func(first, second CertificateEntry) int {
		return cmp.Compare(first.Element[0], second.Element[0])
	})
	return code
}

func meetsRankin(n, M int32, d float64) bool {
	squaredBound := 2.0
	if M <= n+1 {
		squaredBound = 2 * float64(M) / float64(M-1)
	}
	return d >= math.Sqrt(squaredBound)*(1-1e-10)
}
