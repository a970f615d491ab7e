import { Module } from '@nestjs/common';
import { AuditController } from './audit.controller.js';
import { VerificationController } from './verification.controller.js';
import { VerificationService } from './verification.service.js';

/** The audit trail, verification, checkpoints and evidence. */
@Module({
  controllers: [AuditController, VerificationController],
  providers: [VerificationService],
  exports: [VerificationService],
})
export class AuditModule {}
