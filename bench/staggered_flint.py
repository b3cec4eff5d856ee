"""Prints St(L, K) for L up to the argument as `L,K,a/b`, by the closed form, with FLINT."""

import sys

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly


def main(last: int) -> None:
    rising = fmpz_poly([1])
    for channels in range(1, last + 1):
        rising *= fmpz_poly([channels - 1, 1])
        stirling, step = rising.coeffs(), fmpq(2, channels)
        choose, power, lines = fmpz(1), fmpq(1), []
        for faults in range(1, channels):
            choose = choose * (channels - faults) // faults
            power *= step
            value = fmpq(stirling[channels - faults], choose) * power
            lines.append(f"{channels},{faults},{value}\n")
        value = fmpq_poly(rising).integral()(1) * power * step
        lines.append(f"{channels},{channels},{value}\n")
        sys.stdout.writelines(lines)


if __name__ == "__main__":
    main(int(sys.argv[1]))
