namespace DslMesh;

/// <summary>Gauss rules on (0, 1) for the weight t^power·(1 − t)^otherPower.</summary>
internal static class GaussJacobi
{
    /// <summary>The rule that is exact to degree 2·count − 1, with weights that add up to 1.</summary>
    public static (double[] Nodes, double[] Weights) Rule(int count, double power, double otherPower = 0)
    {
        // The three-term recurrence of the orthonormal polynomials.
        double[] diagonal = new double[count], offDiagonal = new double[count + 1];
        for (int k = 0; k < count; k++)
        {
            double sum = power + otherPower, s = 2 * k + sum;
            diagonal[k] = k == 0 ? (power + 1) / (sum + 2) : 0.5 + 0.5 * (power - otherPower) * sum / (s * (s + 2));
            offDiagonal[k + 1] = Math.Sqrt((k + 1) * (k + 1 + power) * (k + 1 + otherPower) * (k + 1 + sum))
                / ((s + 2) * Math.Sqrt((s + 1) * (s + 3)));
        }

        double[] nodes = new double[count], weights = new double[count];
        for (int i = 0; i < count; i++)
        {
            double low = 0, high = 1;
            for (int step = 0; step < 64; step++)
            {
                double middle = (low + high) / 2;
                (low, high) = Recur(middle).RootsAbove >= count - i ? (middle, high) : (low, middle);
            }

            nodes[i] = (low + high) / 2;
            weights[i] = 1 / Recur(nodes[i]).SumOfSquares;
        }

        return (nodes, weights);

        // Sturm: the sequence changes sign once for each root above t.
        (int RootsAbove, double SumOfSquares) Recur(double t)
        {
            double previous = 0, current = 1, sum = 0;
            int changes = 0;
            for (int k = 0; k < count; k++)
            {
                sum += current * current;
                (previous, current) = (current, ((t - diagonal[k]) * current - offDiagonal[k] * previous) / offDiagonal[k + 1]);
                changes += (previous < 0) != (current < 0) ? 1 : 0;
            }

            return (changes, sum);
        }
    }
}
