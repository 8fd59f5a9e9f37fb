//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// SQUARE sets out to the squared differences, on one axis, between the
// candidate at BX and the eight points at SI.
#define SQUARE(axis, out) \
	VBROADCASTSS (axis*64)(BX), out; \
	VSUBPS       (sieve_points+axis*64)(SI), out, out; \
	VMULPS       out, out, out

// SORT2 passes the marks in Y10 through two ranks, leaving what falls out in Y10.
#define SORT2(upper, lower) \
	VPMAXUD Y10, upper, Y11; \
	VPMINUD Y10, upper, upper; \
	VPMAXUD Y11, lower, Y10; \
	VPMINUD Y11, lower, lower

#define MARKS(rank) (sieve_marks+rank*64)(SI)

// func sift(s *sieve, first uint32)
// It is the AVX2 twin of siftPlain, and takes eight points at a time.
TEXT ·sift(SB), NOSPLIT, $0-12
	CMPB         ·useVectors(SB), $0
	JEQ          plain
	MOVQ         s+0(FP), SI
	LEAQ         sieve_candidates(SI), DI
	VPCMPEQD     Y13, Y13, Y13           // -1
	VPSLLD       $const_slotBits, Y13, Y14 // the bits of a mark that are distance
	MOVL         first+8(FP), AX
	MOVQ         $2, DX

eightPoints:
	VMOVD        AX, X15
	VPBROADCASTD X15, Y15 // the slot
	VMOVDQU      MARKS(0), Y0
	VMOVDQU      MARKS(1), Y1
	VMOVDQU      MARKS(2), Y2
	VMOVDQU      MARKS(3), Y3
	VMOVDQU      MARKS(4), Y4
	VMOVDQU      MARKS(5), Y5
	VMOVDQU      MARKS(6), Y6
	VMOVDQU      MARKS(7), Y7
	VMOVDQU      MARKS(8), Y8
	VMOVDQU      MARKS(9), Y9
	MOVQ         DI, BX
	MOVQ         $16, CX

candidate:
	SQUARE(0, Y10)
	SQUARE(1, Y11)
	SQUARE(2, Y12)
	VADDPS Y11, Y10, Y10
	VADDPS Y12, Y10, Y10
	VPAND  Y14, Y10, Y10
	VPOR   Y15, Y10, Y10
	SORT2(Y0, Y1)
	SORT2(Y2, Y3)
	SORT2(Y4, Y5)
	SORT2(Y6, Y7)
	SORT2(Y8, Y9)
	VPSUBD Y13, Y15, Y15
	ADDQ   $4, BX
	DECQ   CX
	JNE    candidate

	VMOVDQU Y0, MARKS(0)
	VMOVDQU Y1, MARKS(1)
	VMOVDQU Y2, MARKS(2)
	VMOVDQU Y3, MARKS(3)
	VMOVDQU Y4, MARKS(4)
	VMOVDQU Y5, MARKS(5)
	VMOVDQU Y6, MARKS(6)
	VMOVDQU Y7, MARKS(7)
	VMOVDQU Y8, MARKS(8)
	VMOVDQU Y9, MARKS(9)
	ADDQ    $32, SI
	DECQ    DX
	JNE     eightPoints
	VZEROUPPER
	RET

plain:
	JMP ·siftPlain(SB)
