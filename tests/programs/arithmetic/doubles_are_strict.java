class Main {
    public static void main(String[] args) {
        // A fused multiply-add would keep the product's rounding error.
        double tenth = 0.1 + args.length;
        System.out.println(tenth * 10 - 1);
        // Multiplying by the reciprocal would round twice.
        System.out.println((3.0 + args.length) / 10);

        // A vectorised sum would add in another order.
        double[] terms = new double[1000 + args.length];
        int i = 0;
        while (i < terms.length) {
            terms[i] = 1.0 / (i + 1);
            i = i + 1;
        }
        terms[0] = 1e15;
        double sum = 0;
        i = 0;
        while (i < terms.length) {
            sum = sum + terms[i];
            i = i + 1;
        }
        System.out.println(sum - 1e15);
    }
}
