// Package tsp holds the values that every part of Treetour shares: instances,
// metrics, trees and tours.
//
// Points are numbered from 0. Lengths are float64; under the rounded metrics
// they are whole numbers, and exact up to 2^53.
package tsp
