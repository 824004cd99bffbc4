using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>The steps of a tape that its result needs, on as few registers as their lives allow.</summary>
internal sealed class ModelProgram
{
    public ModelProgram(JetFunction formula, int dimension, int order)
    {
        var tape = new JetTape();
        int result = formula(new TracingPoint(tape, dimension)).PlaceIn(tape);
        int[] lastUses = new int[result + 1], registers = new int[result + 1];
        lastUses[result] = int.MaxValue;
        for (int place = result; place >= 0; place--)
        {
            foreach (int operand in lastUses[place] > 0 ? Operands(tape.Steps[place]) : [])
            {
                lastUses[operand] = Math.Max(lastUses[operand], place);
            }
        }

        List<Instruction> instructions = [];
        List<int> free = [];
        for (int place = 0; place <= result; place++)
        {
            if (lastUses[place] == 0)
            {
                continue;
            }

            JetStep step = tape.Steps[place];
            registers[place] = free.Count > 0 ? free[^1] : RegisterCount++;
            free.Remove(registers[place]);
            instructions.Add(new(
                step, registers[place], registers[Math.Max(0, step.A)], registers[Math.Max(0, step.B)],
                registers[Math.Max(0, step.C)], order));
            foreach (int operand in Operands(step))
            {
                if (lastUses[operand] == place && !free.Contains(registers[operand]))
                {
                    free.Add(registers[operand]);
                }
            }
        }

        Instructions = [.. instructions];
    }

    /// <summary>The last gives the result. None writes to a register that it reads.</summary>
    public Instruction[] Instructions { get; }

    public int RegisterCount { get; }

    private static int[] Operands(JetStep step) =>
        step.A < 0 ? [] : step.B < 0 ? [step.A] : step.C < 0 ? [step.A, step.B] : [step.A, step.B, step.C];

    /// <summary>A step, with the registers of its result and its operands.</summary>
    internal sealed record Instruction(JetStep Step, int Target, int A, int B, int C, int Order)
    {
        /// <summary>The series of a power through one order more: of the operand, or of r².</summary>
        public double[] Series { get; } = Step.Operation switch
        {
            JetOperation.Power => PowerSeries.Binomials(Step.Number.Lower, Order + 1),
            JetOperation.Radius or JetOperation.AxialRadius => PowerSeries.Binomials(Step.Number.Lower / 2, Order + 1),
            _ => [],
        };

        /// <summary>For a power of r or a direction, the sizes of the derivatives at r = 1.</summary>
        public double[] Sizes { get; } = Step.Operation switch
        {
            JetOperation.Radius or JetOperation.AxialRadius => PowerSeries.RadialSizes(Step.Number.Lower, Order + 1),
            JetOperation.Direction => PowerSeries.DirectionSizes(Order + 1),
            _ => [],
        };
    }
}
