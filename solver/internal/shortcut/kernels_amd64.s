//go:build !purego

#include "textflag.h"

// The AVX2 twins of the kernels in kernels.go, which states what each does.

// RELAX lowers acc to the number at addr plus the vector Y8.
#define RELAX(addr, acc) \
	VBROADCASTSD addr, Y10; \
	VADDPD       Y8, Y10, Y10; \
	VMINPD       Y10, acc, acc

// RELAX2 also lowers acc2 to that number plus the vector Y9.
#define RELAX2(addr, acc, acc2) \
	VBROADCASTSD addr, Y10; \
	VADDPD       Y8, Y10, Y11; \
	VADDPD       Y9, Y10, Y12; \
	VMINPD       Y11, acc, acc; \
	VMINPD       Y12, acc2, acc2

// FIRST_ROW starts AX on a's column and CX on the offset of b's first row.
#define FIRST_ROW \
	MOVQ SI, AX; \
	MOVQ R10, CX; \
	LEAQ (BX)(DX*1), R14

// NEXT_ROW moves both on, and loops while b has rows.
#define NEXT_ROW(loop) \
	ADDQ R9, AX; \
	ADDQ R11, CX; \
	ORQ  R10, CX; \
	CMPQ CX, R12; \
	JLT  loop

// func spread(dst, a, b []float64, stride, bit, lanes int)
// lanes is a power of two, so the bit can be set in byte offsets.
TEXT ·spread(SB), NOSPLIT, $0-96
	CMPB ·useVectors(SB), $0
	JEQ  plain
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R8
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), BX
	MOVQ b_len+56(FP), R12
	MOVQ stride+72(FP), R9
	MOVQ bit+80(FP), R10
	MOVQ lanes+88(FP), R11
	LEAQ (DI)(R8*8), R8        // the end of dst
	SHLQ $3, R9
	SHLQ $3, R11               // bytes in a row
	SHLQ $3, R12
	IMULQ R11, R10
	LEAQ (R11)(R11*2), R13     // bytes in three rows
	VBROADCASTSD ·infinity(SB), Y15

fourRows:
	LEAQ (DI)(R11*4), AX
	CMPQ AX, R8
	JHI  oneRow
	XORQ DX, DX                // the offset of the lanes in hand
	CMPQ R11, $32
	JEQ  fourByFour

fourByEight:
	VMOVAPD Y15, Y0
	VMOVAPD Y15, Y1
	VMOVAPD Y15, Y2
	VMOVAPD Y15, Y3
	VMOVAPD Y15, Y4
	VMOVAPD Y15, Y5
	VMOVAPD Y15, Y6
	VMOVAPD Y15, Y7
	FIRST_ROW

wideLoop:
	VMOVUPD (R14)(CX*1), Y8
	VMOVUPD 32(R14)(CX*1), Y9
	RELAX2((AX), Y0, Y4)
	RELAX2(8(AX), Y1, Y5)
	RELAX2(16(AX), Y2, Y6)
	RELAX2(24(AX), Y3, Y7)
	NEXT_ROW(wideLoop)
	LEAQ    (DI)(DX*1), AX
	VMOVUPD Y0, (AX)
	VMOVUPD Y4, 32(AX)
	VMOVUPD Y1, (AX)(R11*1)
	VMOVUPD Y5, 32(AX)(R11*1)
	VMOVUPD Y2, (AX)(R11*2)
	VMOVUPD Y6, 32(AX)(R11*2)
	VMOVUPD Y3, (AX)(R13*1)
	VMOVUPD Y7, 32(AX)(R13*1)
	ADDQ    $64, DX
	CMPQ    DX, R11
	JLT     fourByEight
	JMP     fourDone

fourByFour:
	VMOVAPD Y15, Y0
	VMOVAPD Y15, Y1
	VMOVAPD Y15, Y2
	VMOVAPD Y15, Y3
	FIRST_ROW

narrowLoop:
	VMOVUPD (R14)(CX*1), Y8
	RELAX((AX), Y0)
	RELAX(8(AX), Y1)
	RELAX(16(AX), Y2)
	RELAX(24(AX), Y3)
	NEXT_ROW(narrowLoop)
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	VMOVUPD Y2, 64(DI)
	VMOVUPD Y3, 96(DI)

fourDone:
	LEAQ (DI)(R11*4), DI
	ADDQ $32, SI
	JMP  fourRows

oneRow:
	CMPQ DI, R8
	JCC  done
	XORQ DX, DX
	CMPQ R11, $128
	JLT  oneByFour

oneBySixteen:
	VMOVAPD Y15, Y0
	VMOVAPD Y15, Y1
	VMOVAPD Y15, Y2
	VMOVAPD Y15, Y3
	FIRST_ROW

longLoop:
	VBROADCASTSD (AX), Y8
	VADDPD       (R14)(CX*1), Y8, Y4
	VADDPD       32(R14)(CX*1), Y8, Y5
	VADDPD       64(R14)(CX*1), Y8, Y6
	VADDPD       96(R14)(CX*1), Y8, Y7
	VMINPD       Y4, Y0, Y0
	VMINPD       Y5, Y1, Y1
	VMINPD       Y6, Y2, Y2
	VMINPD       Y7, Y3, Y3
	NEXT_ROW(longLoop)
	VMOVUPD      Y0, (DI)(DX*1)
	VMOVUPD      Y1, 32(DI)(DX*1)
	VMOVUPD      Y2, 64(DI)(DX*1)
	VMOVUPD      Y3, 96(DI)(DX*1)
	ADDQ         $128, DX
	CMPQ         DX, R11
	JLT          oneBySixteen
	JMP          oneDone

oneByFour:
	VMOVAPD Y15, Y0
	FIRST_ROW

shortLoop:
	VMOVUPD (R14)(CX*1), Y8
	RELAX((AX), Y0)
	NEXT_ROW(shortLoop)
	VMOVUPD Y0, (DI)(DX*1)
	ADDQ    $32, DX
	CMPQ    DX, R11
	JLT     oneByFour

oneDone:
	ADDQ R11, DI
	ADDQ $8, SI
	JMP  oneRow

done:
	VZEROUPPER
	RET

plain:
	JMP ·spreadPlain(SB)

// LOAD_OPERANDS sets DI to the first slice and R8 to its end, SI and R9
// likewise to the second, and BX to the third.
#define LOAD_OPERANDS(first, firstLength) \
	MOVQ first, DI; \
	MOVQ firstLength, R11; \
	MOVQ a_base+24(FP), SI; \
	MOVQ a_len+32(FP), R9; \
	MOVQ b_base+48(FP), BX; \
	SHLQ $3, R11; \
	LEAQ (DI)(R11*1), R8; \
	LEAQ (SI)(R9*8), R9

// NEXT_TERM moves AX along a and CX down b, and loops while a lasts.
#define NEXT_TERM(loop) \
	ADDQ $8, AX; \
	ADDQ R11, CX; \
	CMPQ AX, R9; \
	JCS  loop

// STORE_LOWER stores acc at addr, noting in Y7 the lanes that fell.
#define STORE_LOWER(acc, addr) \
	VCMPPD  $1, addr, acc, Y9; \
	VORPD   Y9, Y7, Y7; \
	VMOVUPD acc, addr

// func lower(dst, a, b []float64) bool
TEXT ·lower(SB), NOSPLIT, $0-73
	CMPB ·useVectors(SB), $0
	JEQ  plain
	LOAD_OPERANDS(dst_base+0(FP), dst_len+8(FP))
	VXORPD Y7, Y7, Y7

sixteen:
	LEAQ    128(DI), AX
	CMPQ    AX, R8
	JHI     four
	VMOVUPD (DI), Y0
	VMOVUPD 32(DI), Y1
	VMOVUPD 64(DI), Y2
	VMOVUPD 96(DI), Y3
	MOVQ    SI, AX
	MOVQ    BX, CX

longLoop:
	VBROADCASTSD (AX), Y8
	VADDPD       (CX), Y8, Y9
	VADDPD       32(CX), Y8, Y10
	VADDPD       64(CX), Y8, Y11
	VADDPD       96(CX), Y8, Y12
	VMINPD       Y9, Y0, Y0
	VMINPD       Y10, Y1, Y1
	VMINPD       Y11, Y2, Y2
	VMINPD       Y12, Y3, Y3
	NEXT_TERM(longLoop)
	STORE_LOWER(Y0, (DI))
	STORE_LOWER(Y1, 32(DI))
	STORE_LOWER(Y2, 64(DI))
	STORE_LOWER(Y3, 96(DI))
	ADDQ         $128, DI
	ADDQ         $128, BX
	JMP          sixteen

four:
	CMPQ    DI, R8
	JCC     done
	VMOVUPD (DI), Y0
	MOVQ    SI, AX
	MOVQ    BX, CX

shortLoop:
	VMOVUPD (CX), Y8
	RELAX((AX), Y0)
	NEXT_TERM(shortLoop)
	STORE_LOWER(Y0, (DI))
	ADDQ    $32, DI
	ADDQ    $32, BX
	JMP     four

done:
	VTESTPD Y7, Y7
	SETNE   ret+72(FP)
	VZEROUPPER
	RET

plain:
	JMP ·lowerPlain(SB)

// RAISE raises acc to the vector at addr less Y8. Where that is not a number,
// VMAXPD keeps the operand that is written first.
#define RAISE(addr, acc) \
	VMOVUPD addr, Y9; \
	VSUBPD  Y8, Y9, Y9; \
	VMAXPD  acc, Y9, acc

#define MINUS_INFINITY(reg) \
	VBROADCASTSD ·infinity(SB), Y8; \
	VXORPD       reg, reg, reg; \
	VSUBPD       Y8, reg, reg

// RAISE_SIXTEEN and RAISE_FOUR leave the greatest b[k][l] - a[k] in Y0 and up.
#define RAISE_SIXTEEN(loop) \
	VMOVAPD Y15, Y0; \
	VMOVAPD Y15, Y1; \
	VMOVAPD Y15, Y2; \
	VMOVAPD Y15, Y3; \
	MOVQ    SI, AX; \
	MOVQ    BX, CX; \
loop: \
	VBROADCASTSD (AX), Y8; \
	RAISE((CX), Y0); \
	RAISE(32(CX), Y1); \
	RAISE(64(CX), Y2); \
	RAISE(96(CX), Y3); \
	NEXT_TERM(loop)

#define RAISE_FOUR(loop) \
	VMOVAPD Y15, Y0; \
	MOVQ    SI, AX; \
	MOVQ    BX, CX; \
loop: \
	VBROADCASTSD (AX), Y8; \
	RAISE((CX), Y0); \
	NEXT_TERM(loop)

// func excess(dst, a, b []float64, stride int)
TEXT ·excess(SB), NOSPLIT, $0-80
	CMPB ·useVectors(SB), $0
	JEQ  plain
	LOAD_OPERANDS(dst_base+0(FP), dst_len+8(FP))
	MOVQ stride+72(FP), R11
	SHLQ $3, R11
	MINUS_INFINITY(Y15)

sixteen:
	LEAQ    128(DI), AX
	CMPQ    AX, R8
	JHI     four
	RAISE_SIXTEEN(longLoop)
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	VMOVUPD Y2, 64(DI)
	VMOVUPD Y3, 96(DI)
	ADDQ    $128, DI
	ADDQ    $128, BX
	JMP     sixteen

four:
	CMPQ    DI, R8
	JCC     done
	RAISE_FOUR(shortLoop)
	VMOVUPD Y0, (DI)
	ADDQ    $32, DI
	ADDQ    $32, BX
	JMP     four

done:
	VZEROUPPER
	RET

plain:
	JMP ·excessPlain(SB)

// func reaches(goal, a, b []float64) bool
TEXT ·reaches(SB), NOSPLIT, $0-73
	CMPB ·useVectors(SB), $0
	JEQ  plain
	LOAD_OPERANDS(goal_base+0(FP), goal_len+8(FP))
	MINUS_INFINITY(Y15)

sixteen:
	LEAQ    128(DI), AX
	CMPQ    AX, R8
	JHI     four
	RAISE_SIXTEEN(longLoop)
	VCMPPD  $1, (DI), Y0, Y0 // lanes that fall short
	VCMPPD  $1, 32(DI), Y1, Y1
	VCMPPD  $1, 64(DI), Y2, Y2
	VCMPPD  $1, 96(DI), Y3, Y3
	VORPD   Y1, Y0, Y0
	VORPD   Y3, Y2, Y2
	VORPD   Y2, Y0, Y0
	VTESTPD Y0, Y0
	JNE     done
	ADDQ    $128, DI
	ADDQ    $128, BX
	JMP     sixteen

four:
	CMPQ    DI, R8
	JEQ     done
	RAISE_FOUR(shortLoop)
	VCMPPD  $1, (DI), Y0, Y0
	VTESTPD Y0, Y0
	JNE     done
	ADDQ    $32, DI
	ADDQ    $32, BX
	JMP     four

done:
	SETEQ ret+72(FP)
	VZEROUPPER
	RET

plain:
	JMP ·reachesPlain(SB)
