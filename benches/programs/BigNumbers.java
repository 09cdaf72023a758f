// Big-number arithmetic in base 10,000, where every operation returns a fresh number: factorials, powers, and pi.
class BigNumbers {
    public static void main(String[] args) {
        int rounds = 60;
        Calculator calculator = new Calculator();
        int checksum = 0;
        int round = 0;
        while (round < rounds) {
            int extra = round % 50;
            checksum = checksum * 31 + calculator.factorial(1200 + extra).digitSum();
            checksum = checksum * 31 + calculator.fibonacci(4000 + extra).digitSum();
            checksum = checksum * 31 + calculator.power(7, 6000 + extra).digitSum();
            checksum = checksum * 31 + calculator.pi(1200 + extra).digitSum();
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

// A natural number. Its limbs run from the least significant, and the top one is never zero.
class Natural {
    private static int BASE = 10000;
    private int[] limbs;
    private int length;

    private static Natural withRoom(int room) {
        Natural number = new Natural();
        number.limbs = new int[room];
        number.length = room;
        return number;
    }

    // The value must be less than the base.
    public static Natural of(int value) {
        Natural number = withRoom(1);
        number.setLimb(0, value);
        return number.trim();
    }

    public int getLength() { return length; }
    public boolean isZero() { return length == 0; }
    private void setLimb(int i, int value) { limbs[i] = value; }

    public int getLimb(int i) {
        if (i < length) {
            return limbs[i];
        }
        return 0;
    }

    private Natural trim() {
        while (length > 0 && limbs[length - 1] == 0) {
            length = length - 1;
        }
        return this;
    }

    private static int max(int a, int b) {
        if (a > b) {
            return a;
        }
        return b;
    }

    public Natural plus(Natural other) {
        Natural sum = withRoom(max(getLength(), other.getLength()) + 1);
        int carry = 0;
        int i = 0;
        while (i < sum.getLength()) {
            int total = getLimb(i) + other.getLimb(i) + carry;
            sum.setLimb(i, total % BASE);
            carry = total / BASE;
            i = i + 1;
        }
        return sum.trim();
    }

    // The other number must not be the greater.
    public Natural minus(Natural other) {
        Natural difference = withRoom(getLength());
        int borrow = 0;
        int i = 0;
        while (i < getLength()) {
            int limb = getLimb(i) - other.getLimb(i) - borrow;
            borrow = 0;
            if (limb < 0) {
                limb = limb + BASE;
                borrow = 1;
            }
            difference.setLimb(i, limb);
            i = i + 1;
        }
        return difference.trim();
    }

    // The factor must be less than the base.
    public Natural times(int factor) {
        Natural product = withRoom(getLength() + 1);
        int carry = 0;
        int i = 0;
        while (i < product.getLength()) {
            int total = getLimb(i) * factor + carry;
            product.setLimb(i, total % BASE);
            carry = total / BASE;
            i = i + 1;
        }
        return product.trim();
    }

    public Natural times(Natural other) {
        Natural product = withRoom(getLength() + other.getLength());
        int i = 0;
        while (i < getLength()) {
            int carry = 0;
            int j = 0;
            while (j < other.getLength()) {
                int total = product.getLimb(i + j) + getLimb(i) * other.getLimb(j) + carry;
                product.setLimb(i + j, total % BASE);
                carry = total / BASE;
                j = j + 1;
            }
            product.setLimb(i + j, carry);
            i = i + 1;
        }
        return product.trim();
    }

    public Natural dividedBy(int divisor) {
        Natural quotient = withRoom(getLength());
        int remainder = 0;
        int i = getLength() - 1;
        while (i >= 0) {
            int part = remainder * BASE + getLimb(i);
            quotient.setLimb(i, part / divisor);
            remainder = part % divisor;
            i = i - 1;
        }
        return quotient.trim();
    }

    public int digitSum() {
        int sum = 0;
        int i = 0;
        while (i < getLength()) {
            int limb = getLimb(i);
            while (limb > 0) {
                sum = sum + limb % 10;
                limb = limb / 10;
            }
            i = i + 1;
        }
        return sum;
    }
}

class Calculator {
    public Natural factorial(int n) {
        Natural result = Natural.of(1);
        while (n > 1) {
            result = result.times(n);
            n = n - 1;
        }
        return result;
    }

    public Natural fibonacci(int n) {
        Natural current = Natural.of(0);
        Natural next = Natural.of(1);
        while (n > 0) {
            Natural sum = current.plus(next);
            current = next;
            next = sum;
            n = n - 1;
        }
        return current;
    }

    public Natural power(int base, int exponent) {
        if (exponent == 0) {
            return Natural.of(1);
        }
        Natural half = power(base, exponent / 2);
        Natural square = half.times(half);
        if (exponent % 2 == 1) {
            return square.times(base);
        }
        return square;
    }

    // The arc tangent of 1 / x, in units of 1 / one.
    private Natural arcCotangent(int x, Natural one) {
        Natural fraction = one.dividedBy(x);
        Natural sum = Natural.of(0);
        int n = 1;
        while (!fraction.isZero()) {
            Natural term = fraction.dividedBy(n);
            if (n % 4 == 1) {
                sum = sum.plus(term);
            } else {
                sum = sum.minus(term);
            }
            fraction = fraction.dividedBy(x * x);
            n = n + 2;
        }
        return sum;
    }

    // Machin's formula. The last few digits are not exact.
    public Natural pi(int digits) {
        Natural one = power(10, digits);
        return arcCotangent(5, one).times(16).minus(arcCotangent(239, one).times(4));
    }
}
